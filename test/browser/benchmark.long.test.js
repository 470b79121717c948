import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { usePages } from "./support/pages.js";

const open = usePages();
const notice = (page) => () => page.locator("#controls p.notice").textContent();

test("Compare runs every mode, and the results download with the browser and renderer", async () => {
  const page = await open("games/benchmark/?count=100");
  await page.getByRole("button", { name: "Compare" }).click();
  await expect.poll(notice(page), { timeout: 90_000 }).toBe("Compared every mode.");
  expect(await page.locator(".bars").count()).toBe(9);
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
    100, 100, 100, 100, 100, 100, 1, 100, 100,
  ]);
});

test("Find the limit measures until it has an answer", async () => {
  const page = await open("games/benchmark/?mode=draft&count=100");
  await page.getByRole("button", { name: "Find the limit" }).click();
  await expect.poll(notice(page), { timeout: 90_000 }).toMatch(/holds 60 frames|misses frames/);
});

test.each([
  ["level", 9000],
  ["horde", 1000],
  ["sight", 2000],
  ["crowd", 4500],
  ["tweens", 0],
  ["bullets", 0],
])("the scene %s runs, and the page counts its culled views", async (mode, culled) => {
  const page = await open(`games/benchmark/?mode=${mode}`);
  const figure = async (id) => Number(await page.textContent(`#${id}`));
  await expect.poll(() => figure("frames"), { timeout: 60_000 }).toBeGreaterThan(2);
  expect(await figure("rerenders")).toBeGreaterThanOrEqual(50);
  if (culled > 0) expect(await figure("culled")).toBeGreaterThan(culled);
  else expect(await figure("culled")).toBe(0);
});
