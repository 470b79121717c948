import { expect, test } from "vitest";
import { coloursAt, onPage, openGame, usePages } from "./support/pages.js";

const open = usePages();

test("Space starts it, the arrows move the paddle, and a brick breaks", async () => {
  const page = await openGame(open, "games/bricks/");
  const points = [await onPage(page, [59, 110]), await onPage(page, [400, 560])];
  expect(await coloursAt(page, ...points)).toEqual(["#ff6b8b", "#e8ecf4"]);
  await page.keyboard.press("Space");
  await page.keyboard.down("ArrowLeft");
  await expect.poll(async () => (await page.entity("paddle")).x).toBe(55);
  await expect.poll(async () => (await page.entity("board")).score).toBeGreaterThan(0);
  expect(await coloursAt(page, await onPage(page, [55, 560]))).toEqual(["#e8ecf4"]);
});

test("the pointer and a finger move the paddle, and a tap serves", async () => {
  const page = await openGame(open, "games/bricks/", { hasTouch: true });
  await page.mouse.move(...(await onPage(page, [600, 400])));
  await expect.poll(async () => (await page.entity("paddle")).x).toBeCloseTo(600, -0.7);
  await page.touchscreen.tap(...(await onPage(page, [200, 400])));
  await expect.poll(async () => (await page.entity("paddle")).x).toBeCloseTo(200, -0.7);
  expect((await page.entity("board")).phase).toBe("play");
});
