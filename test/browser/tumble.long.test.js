import { expect, test } from "vitest";
import { onPage, openGame, usePages } from "./support/pages.js";

const open = usePages();

test("it shows progress while Rapier loads", async () => {
  const held = [];
  const before = (page) => page.route(/rapier.*\.js/, (route) => held.push(route));
  const page = await open("games/tumble/", { before });
  await expect.poll(() => held.length).toBe(1);
  expect(await page.getByRole("progressbar").isVisible()).toBe(true);
  await held[0].continue();
  await page.waitForFunction(() => window.game?.store?.tick > 0);
  expect(await page.locator("#loading").count()).toBe(0);
});

test("the sling fells the tower, R builds it again, and things can be dropped and dragged", async () => {
  const page = await openGame(open, "games/tumble/");
  const at = (x, y) => onPage(page, [x, y], 1280);
  const roof = async () => (await page.entity("roof")).y;
  await expect.poll(roof).toBeGreaterThan(400);
  await page.keyboard.down("r");
  await expect.poll(() => page.evaluate(() => window.game.store.tick)).toBeLessThan(30);
  expect(await roof()).toBeLessThan(185);
  await page.keyboard.up("r");

  await page.mouse.click(...(await at(56, 56)));
  const toys = () => page.evaluate(() => window.game.store.getApi().query({ type: "toy" }));
  await expect.poll(toys).toContainEqual(expect.objectContaining({ radius: 20 }));

  await page.evaluate(() => window.game.loop.pause());
  const car = await page.entity("car");
  await page.mouse.move(...(await at(car.x, car.y)));
  await page.mouse.down();
  await page.evaluate(() => window.game.loop.resume());
  await expect.poll(() => page.entity("grip")).toBeDefined();
  await page.mouse.move(...(await at(250, 250)));
  await expect.poll(async () => (await page.entity("car")).y).toBeLessThan(320);
});

test("the inspector draws the bodies and the joints", async () => {
  const page = await openGame(open, "games/tumble/");
  await page.getByRole("button", { name: "Inspect" }).click();
  await page.getByRole("button", { name: "Colliders" }).click();
  const colours = () =>
    page.locator(".esc-colliders").evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return [...new Set(new Uint32Array(data.buffer))];
    });
  // Green for dynamic bodies, blue for fixed ones and orange for joints, each as ABGR.
  await expect.poll(colours).toEqual(expect.arrayContaining([0xff66ff00, 0xffffcc00, 0xff0099ff]));
});
