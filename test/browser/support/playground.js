import { expect } from "vitest";

/** Gives a page of the playground the ways to read its game and to edit its source. */
export async function openPlayground(open, path = "games/playground/", options) {
  const page = await open(path, options);
  page.inGame = async (work) =>
    (await (await page.waitForSelector("iframe")).contentFrame()).evaluate(work);
  page.status = () => page.getByRole("status").textContent();
  page.ticksPass = async (count) => {
    const tick = () => page.inGame(() => window.game?.store.tick ?? 0);
    const start = await tick();
    await expect.poll(tick).toBeGreaterThan(start + count);
  };
  page.write = async (source) => {
    await page.getByRole("textbox").focus();
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.insertText(source);
  };
  return page;
}
