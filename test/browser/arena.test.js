import { expect, test } from "vitest";
import { onPage, openGame, usePages } from "./support/pages.js";

const open = usePages();
const SMALL = { viewport: { width: 640, height: 520 } };
const aim = (page) => async () => Math.round((await page.entity("player"))?.aim);

test("Space starts it, keys fly, the camera follows, the mouse aims, and shots score with sound", async () => {
  const before = (page) =>
    page.addInitScript(() => {
      const { start } = AudioBufferSourceNode.prototype;
      AudioBufferSourceNode.prototype.start = function () {
        window.sounds = (window.sounds ?? 0) + 1;
        start.call(this);
      };
    });
  const page = await openGame(open, "games/arena/", { ...SMALL, before });
  await page.keyboard.press("Space");
  await page.keyboard.down("d");
  await expect.poll(async () => (await page.entity("camera")).x).toBeGreaterThan(900);
  await page.keyboard.up("d");
  await page.mouse.move(...(await onPage(page, [30, 300], 960)));
  await page.mouse.down();
  await expect.poll(async () => Math.abs(await aim(page)())).toBe(3);
  await page.mouse.up();
  await page.keyboard.down("Space");
  await expect
    .poll(async () => (await page.entity("tally")).score, { timeout: 60_000 })
    .toBeGreaterThan(0);
  expect(await page.evaluate(() => window.sounds)).toBeGreaterThan(3);
});

test("two thumbs start it, fly and aim", async () => {
  const page = await openGame(open, "games/arena/", { ...SMALL, hasTouch: true });
  const session = await page.context().newCDPSession(page);
  const [[x, y], [right]] = [
    await onPage(page, [100, 500], 960),
    await onPage(page, [860, 500], 960),
  ];
  const touch = (type, dx, dy) =>
    session.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: [
        { x: x + dx, y, id: 0 },
        { x: right, y: y + dy, id: 1 },
      ],
    });
  await touch("touchStart", 0, 0);
  await touch("touchMove", -50, -50);
  await expect.poll(async () => (await page.entity("player"))?.x).toBeLessThan(750);
  await expect.poll(aim(page)).toBe(-2);
});

test("a gamepad starts it, flies and aims", async () => {
  const page = await openGame(open, "games/arena/", SMALL);
  await page.evaluate(() => {
    navigator.getGamepads = () => [
      { index: 0, connected: true, buttons: [{ pressed: true }], axes: [1, 0, 0, 1] },
    ];
  });
  await expect.poll(async () => (await page.entity("player"))?.x).toBeGreaterThan(850);
  await expect.poll(aim(page)).toBe(2);
});
