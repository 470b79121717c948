import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/root.js";
import { usePages } from "./support/pages.js";
import { openPlayground } from "./support/playground.js";

const open = usePages();
const names = readdirSync(join(ROOT, "games/playground/examples"), { recursive: true }).flatMap(
  (file) => file.match(/(?<=\d-).*(?=\.ts$)/) ?? [],
);

test.each(names)(
  "the example %s runs, and takes a click and keys, with no error or warning",
  async (name) => {
    const page = await openPlayground(open, `games/playground/#${name}`, {
      viewport: { width: 900, height: 440 },
    });
    await page.ticksPass(10);
    await page.frameLocator("iframe").locator("canvas").click();
    for (const key of ["ArrowRight", "ArrowDown", "Space"]) await page.keyboard.press(key);
    await page.inGame(() => {
      for (let i = 0; i < 300; i++) window.game.store.update(1 / 60);
    });
    await page.ticksPass(5);
    expect(await page.status()).toBe("Running.");
  },
);
