import { expect, test } from "vitest";
import { coloursAt, openGame, usePages } from "./support/pages.js";

const open = usePages();

test("Space starts it, the hero lands, runs and jumps, R rewinds, and it goes on after a reload", async () => {
  const page = await openGame(open, "games/platformer/", { viewport: { width: 640, height: 480 } });
  const hero = (field) => async () => (await page.entity("hero"))?.[field];
  await page.keyboard.press("Space");
  await expect.poll(hero("grounded")).toBe(true);
  const { x, y } = await page.entity("hero");
  await page.evaluate(
    (y) =>
      game.store.watch("hero.y", ({ newValue }) => newValue < y - 26 && (window.hasJumped = true)),
    y,
  );
  await page.keyboard.down("Space");
  await page.waitForFunction(() => window.hasJumped);
  await page.keyboard.down("ArrowRight");
  await page.waitForFunction((x) => game.store.getEntity("hero").x > x + 66, x);
  await page.keyboard.up("ArrowRight");
  await page.keyboard.down("r");
  await page.waitForFunction((x) => !(game.store.getEntity("hero")?.x > x + 33), x);
  await page.keyboard.up("r");
  const tick = await page.evaluate(() => (game.loop.pause(), game.store.tick));
  await page.reload();
  await page.waitForFunction(() => window.game);
  expect(await page.evaluate(() => game.store.tick)).toBeGreaterThanOrEqual(tick - 30);
});

test("on a touch screen it says how to play by touch, and a tap starts it", async () => {
  const phone = { viewport: { width: 390, height: 700 }, hasTouch: true };
  const page = await openGame(open, "games/platformer/", phone);
  expect(await page.locator(".bar p:visible").allInnerTexts()).toEqual([
    expect.stringMatching(/^Drag/),
  ]);
  await page.locator("canvas").first().tap();
  await expect.poll(async () => (await page.entity("hero"))?.grounded).toBe(true);
});

test("the inspector draws colliders, contacts and rays over the game", async () => {
  const page = await open("test/browser/harness.html");
  await page.evaluate(async () => {
    const update = (_, __, api) => raycast(api, { x: 100, y: 100 }, { x: 100, y: 900 });
    const { game, frame } = await play({
      types: { ball: { update } },
      systems: [collisionSystem()],
      entities: {
        camera: { type: "camera", x: 350, y: 300 },
        floor: { type: "floor", collider: "wall", x: 200, y: 450, width: 300, height: 100 },
        ball: { type: "ball", collider: "body", x: 200, y: 360, radius: 40 },
      },
    });
    await openInspector(game).ready;
    window.frame = frame;
  });
  await page.getByRole("button", { name: "Colliders" }).click();
  await page.evaluate(() => frame());
  const points = [
    [350, 400],
    [250, 380],
    [150, 250],
    [150, 450],
  ];
  await expect
    .poll(() => coloursAt(page, ...points))
    .toEqual(["#00ccff", "#ff3333", "#ffffff", "#000000"]);
  await page.getByRole("button", { name: "Close" }).click();
  expect(await page.locator(".esc-colliders").count()).toBe(0);
});
