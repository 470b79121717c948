import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { usePages } from "./support/pages.js";

const open = usePages();
const notice = (page) => () => page.locator("#controls p.notice").textContent();

test("Compare runs every mode, and the results download with the browser and renderer", async () => {
  const page = await open("games/benchmark/?count=100");
  await page.getByRole("button", { name: "Compare" }).click();
  await expect.poll(notice(page), { timeout: 90_000 }).toBe("Compared every mode.");
  expect(await page.locator(".bars").count()).toBe(8);
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByText("Download JSON").click(),
  ]);
  const report = JSON.parse(readFileSync(await file.path(), "utf8"));
  expect(report).toMatchObject({
    browser: expect.stringContaining("Chrome"),
    renderer: expect.stringContaining("ANGLE"),
  });
  expect(report.results.map((result) => result.rerenders)).toEqual([
    100, 100, 100, 100, 100, 1, 100, 100,
  ]);
});

test("Find the limit measures until it has an answer", async () => {
  const page = await open("games/benchmark/?mode=draft&count=100");
  await page.getByRole("button", { name: "Find the limit" }).click();
  await expect.poll(notice(page), { timeout: 90_000 }).toMatch(/holds 60 frames|misses frames/);
});
