import { expect, test } from "vitest";
import { onPage, openGame, usePages } from "./support/pages.js";

const open = usePages();

test("Space starts Wickmoor, things are dragged together in the bag, and the pause menu saves and loads", async () => {
  const page = await openGame(open, "games/quest/", { viewport: { width: 400, height: 420 } });
  const read = (id, field) => async () => (await page.entity(id))?.[field];
  const at = (x, y) => onPage(page, [x, y], 320);
  async function choose(label) {
    const find = () =>
      page.evaluate(
        (label) =>
          game.store
            .getApi()
            .query({ type: "button" })
            .find((each) => each.label === label),
        label,
      );
    await expect.poll(find).toBeDefined();
    await page.evaluate(() => new Promise(requestAnimationFrame));
    const { x, y } = await find();
    await page.mouse.click(...(await at(x, y)));
  }
  await page.keyboard.press("Space");
  await expect.poll(read("menu", "title")).toBe("Keeper");
  await page.evaluate(() => {
    game.store.notify("escapement/edit", { id: "journal", path: "scripts", value: [] });
    game.store.notify("escapement/edit", { id: "journal", path: "bag", value: ["flax", "wax"] });
  });
  await choose("Go on");
  await expect.poll(read("menu", "title")).toBeUndefined();

  await page.keyboard.press("Escape");
  await choose("Save");
  await expect.poll(read("menu", "text")).toBe("It is written down.");
  await choose("Go on");
  await expect.poll(read("menu", "title")).toBeUndefined();

  await page.mouse.click(...(await at(288, 12)));
  await expect.poll(read("bag", "focused")).toBe("flax");
  await page.mouse.move(...(await at(147, 84)));
  await page.mouse.down();
  await page.mouse.move(...(await at(173, 84)), { steps: 3 });
  await page.mouse.up();
  await expect.poll(read("journal", "bag")).toEqual(["wick"]);

  await page.keyboard.press("Escape");
  await expect.poll(read("bag", "focused")).toBeUndefined();
  await page.keyboard.press("Escape");
  await choose("Load");
  await expect.poll(read("journal", "bag")).toEqual(["flax", "wax"]);
});

test.each(["gamepad", "touch"])(
  "Wickmoor is begun, talked through and walked by %s alone",
  async (device) => {
    const page = await openGame(open, "games/quest/", {
      viewport: { width: 400, height: 420 },
      hasTouch: true,
    });
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...points) =>
      session.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: points.map(([x, y]) => ({ x, y })),
      });
    async function pad(pressed, x) {
      await page.evaluate(
        async ([pressed, x]) => {
          navigator.getGamepads = () => [
            {
              index: 0,
              mapping: "standard",
              connected: true,
              buttons: [{ pressed }],
              axes: [x, 0],
            },
          ];
          const { tick } = game.store;
          while (game.store.tick < tick + 2) await new Promise(requestAnimationFrame);
        },
        [pressed, x],
      );
    }
    async function press() {
      if (device === "touch") return page.touchscreen.tap(...(await onPage(page, [250, 60], 320)));
      await pad(true, 0);
      await pad(false, 0);
    }
    await page.evaluate(() => (game.loop.timeScale = 3));
    const isFree = () =>
      page.evaluate(
        () =>
          game.store.getEntity("camera")?.follow === "hero" &&
          game.store.getEntity("journal").seconds > 1,
      );
    await expect.poll(async () => (await press(), isFree())).toBe(true);
    const { x } = await page.entity("hero");
    if (device === "touch") {
      await touch("touchStart", await onPage(page, [40, 90], 320));
      await touch("touchMove", await onPage(page, [120, 90], 320));
    } else {
      await pad(false, 1);
    }
    await expect.poll(async () => (await page.entity("hero")).x).toBeGreaterThan(x + 20);
  },
);
