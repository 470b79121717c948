import { expect, test } from "vitest";
import { onPage, openGame, usePages } from "./support/pages.js";

const open = usePages();
const count = (page, type) => () =>
  page.evaluate((type) => game.store.getApi().query({ type }).length, type);
const tick = (page) => page.evaluate(() => game.store.tick);

test("it moves at once, and pauses, steps and slows down", async () => {
  const page = await openGame(open, "games/sandbox/");
  const picture = () => page.locator("canvas").screenshot();
  expect((await picture()).equals(await picture())).toBe(false);
  await page.getByRole("button", { name: "Pause" }).click();
  const paused = await tick(page);
  await page.getByRole("button", { name: "Step" }).click();
  expect(await tick(page)).toBe(paused + 1);
  await page.getByLabel("Speed").fill("25");
  expect(await page.evaluate(() => game.loop.timeScale)).toBe(0.25);
});

test("a slider acts at once and reaches the URL, and an emitter can be dragged", async () => {
  const page = await openGame(open, "games/sandbox/?birds=10", {
    viewport: { width: 1000, height: 640 },
  });
  expect(await count(page, "bird")()).toBe(10);
  await page.getByLabel("Birds").fill("30");
  await expect.poll(count(page, "bird")).toBe(30);
  await expect.poll(() => page.url()).toContain("birds=30");

  await page.mouse.move(...(await onPage(page, [602, 270], 960)));
  await page.mouse.down();
  await expect.poll(async () => (await page.entity("hand")).holds).toMatch(/emitter/);
  await page.mouse.move(...(await onPage(page, [700, 100], 960)));
  const { holds } = await page.entity("hand");
  await expect.poll(async () => (await page.entity(holds)).y).toBeCloseTo(100, -0.7);
});

test("the seed decides the scene, and a bad value falls back with a notice", async () => {
  const page = await openGame(open, "games/sandbox/?seed=5&gravity=<b>up</b>");
  expect(await page.locator("#controls .notice").textContent()).toContain(
    'gravity cannot be "<b>up</b>"',
  );
  const radii = () =>
    page.evaluate(() =>
      window.game?.store
        .getApi()
        .query({ type: "ball" })
        .map((ball) => ball.radius),
    );
  const first = await radii();
  await page.reload();
  await expect.poll(radii).toEqual(first);
  await Promise.all([
    page.waitForEvent("load"),
    page
      .getByLabel("Seed")
      .fill("6")
      .then(() => page.keyboard.press("Tab")),
  ]);
  await page.waitForFunction(() => window.game);
  expect(await radii()).not.toEqual(first);
});
