import { expect, test } from "vitest";
import { openGame, usePages } from "./support/pages.js";

const open = usePages();

test("Space starts it, the hero lands, runs and jumps, R rewinds, and it goes on after a reload", async () => {
  const page = await openGame(open, "games/platformer/", { viewport: { width: 640, height: 480 } });
  const hero = (field) => async () => (await page.entity("hero"))?.[field];
  await page.keyboard.press("Space");
  await expect.poll(hero("grounded")).toBe(true);
  const { x, y } = await page.entity("hero");
  await page.evaluate(
    (y) =>
      game.store.watch("hero.y", ({ newValue }) => newValue < y - 80 && (window.hasJumped = true)),
    y,
  );
  await page.keyboard.down("Space");
  await page.waitForFunction(() => window.hasJumped);
  await page.keyboard.down("ArrowRight");
  await page.waitForFunction((x) => game.store.getEntity("hero").x > x + 200, x);
  await page.keyboard.up("ArrowRight");
  await page.keyboard.down("r");
  await page.waitForFunction((x) => !(game.store.getEntity("hero")?.x > x + 100), x);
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
