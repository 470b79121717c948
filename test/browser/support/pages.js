import { afterAll, afterEach, beforeAll, expect, inject } from "vitest";
import { launch } from "./chromium.js";

/**
 * Gives a test file its browser, and returns the function that opens a page. A page that logs an
 * error or misses a file fails its test, unless the test takes that out of `page.problems`.
 */
export function usePages(flags = []) {
  let browser;
  const pages = [];
  beforeAll(async () => (browser = await launch([...inject("flags"), ...flags])));
  afterAll(() => browser?.close());
  afterEach(async () => {
    const opened = pages.splice(0);
    await Promise.all(opened.map((page) => page.context().close()));
    expect(opened.flatMap((page) => page.problems)).toEqual([]);
  });

  return async function open(path, { before, ...options } = {}) {
    const page = await browser.newPage({ viewport: { width: 800, height: 600 }, ...options });
    pages.push(Object.assign(page, { problems: [] }));
    page.on("pageerror", (error) => page.problems.push(error.message));
    page.on("console", (line) => line.type() === "error" && page.problems.push(line.text()));
    page.on("response", (reply) => reply.status() >= 400 && page.problems.push(reply.url()));
    await before?.(page);
    await page.goto(new URL(path, inject("builtUrl")).href);
    return page;
  };
}

/** The address of a page as `npm start` serves it: a request for each module, and the duel's server. */
export const fromSource = (path) => new URL(path, inject("sourceUrl")).href;

/** Opens one of our games, and waits until it runs. */
export async function openGame(open, path, options) {
  const page = await open(path, options);
  await page.waitForFunction(() => window.game?.store?.tick > 0);
  // The time bar comes late, and the canvas makes room for it.
  await page.locator(".esc-time-bar").waitFor();
  await page.evaluate(async () => {
    for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
  });
  page.entity = (id) => page.evaluate((id) => window.game.store.getEntity(id), id);
  return page;
}

/** The colours at some points of the page, as `#rrggbb`, from a real screenshot. */
export async function coloursAt(page, ...points) {
  const png = [...(await page.screenshot({ scale: "css" }))];
  return page.evaluate(
    async ([png, points]) => {
      const picture = await createImageBitmap(new Blob([Uint8Array.from(png)]));
      const pen = new OffscreenCanvas(picture.width, picture.height).getContext("2d", {
        willReadFrequently: true,
      });
      pen.drawImage(picture, 0, 0);
      const hex = (channel) => channel.toString(16).padStart(2, "0");
      return points.map(
        ([x, y]) => `#${[...pen.getImageData(x, y, 1, 1).data].slice(0, 3).map(hex).join("")}`,
      );
    },
    [png, points],
  );
}

/** Where a point of a game's screen is on the page. */
export async function onPage(page, [x, y], width = 800) {
  const box = await page.locator("canvas").first().boundingBox();
  return [box.x + (x * box.width) / width, box.y + (y * box.width) / width];
}
