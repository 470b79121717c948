import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/root.js";
import { seriousFaults } from "./support/axe.js";
import { fromSource, usePages } from "./support/pages.js";

const open = usePages();
const PHONE = { viewport: { width: 375, height: 667 } };

const pages = readdirSync(join(ROOT, "games"))
  .filter((name) => name !== "shared")
  .map((name) => `games/${name}/?count=50`);

test.each(["index.html", ...pages])(
  "%s fits a phone, and axe finds no serious fault in it",
  async (path) => {
    const page = await open(fromSource(path), PHONE);
    await page
      .locator(".gallery, .esc-time-bar, .esc-select, .cm-editor, #page h1")
      .first()
      .waitFor();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
    expect(await seriousFaults(page)).toEqual([]);
  },
);
