import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { usePages } from "./support/pages.js";

const open = usePages();
const counts = (page) => () =>
  Promise.all(
    ["#rerenders", "#subscriberCalls"].map(async (id) => Number(await page.textContent(id))),
  );
const notice = (page) => () => page.locator("#controls p.notice").textContent();

test.each([
  ["objects", 10, [20, 1]],
  ["objects", 0, [0, 0]],
  ["redraw-all", 10, [200, 1]],
  ["draft", 10, [20, 1]],
  ["batched", 10, [20, 1]],
  ["eager", 10, [20, 20]],
  ["columns", 10, [1, 1]],
  ["pixi", 10, [20, 0]],
])(
  "%s with %i in 100 of 200 moving counts %j re-renders and subscriber calls",
  async (mode, moving, known) => {
    const page = await open(`games/benchmark/?mode=${mode}&count=200&moving=${moving}`);
    await expect.poll(async () => Number(await page.textContent("#frames"))).toBeGreaterThan(3);
    expect(await counts(page)()).toEqual(known);
  },
);

test("sprites move as soon as it opens, and a bad setting falls back with a notice", async () => {
  const page = await open("games/benchmark/?count=lots");
  await expect.poll(counts(page)).toEqual([5000, 1]);
  expect(await notice(page)()).toContain('count cannot be "lots"');
  const picture = () => page.locator("#stage").screenshot();
  expect((await picture()).equals(await picture())).toBe(false);
  expect(await page.locator("#panels canvas").count()).toBe(4);
});

test("a control changes the scene and the URL, and a slow mode is limited", async () => {
  const page = await open("games/benchmark/?mode=draft&count=100&moving=1");
  await page.getByLabel("Entities").fill("900000");
  await page.keyboard.press("Tab");
  await expect.poll(notice(page)).toContain("limited to 20000");
  await expect.poll(() => page.url()).toContain("count=900000");
});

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

test("React loads when its part is opened, and one toggle renders one row of ours", async () => {
  const loaded = [];
  const before = (page) => page.on("request", (request) => loaded.push(request.url()));
  const page = await open("games/benchmark/?count=1&moving=0", { before });
  await page.getByText("Re-renders in React").waitFor();
  await expect.poll(async () => Number(await page.textContent("#frames"))).toBeGreaterThan(0);
  expect(loaded.filter((url) => url.includes("react"))).toEqual([]);
  await page.getByText("Re-renders in React").click();
  for (const size of [50, 5000]) {
    await page
      .getByRole("button", { name: `${size.toLocaleString("en")} items`, exact: true })
      .click();
    await page.locator(".lanes input").nth(2).click();
    const [ours, , naive, , memoised, selections] = (
      await page.locator(".lanes b").allTextContents()
    ).map(Number);
    expect([ours, naive, memoised, selections >= size]).toEqual([1, size, 1, true]);
    expect(await page.locator(".lanes b").nth(1).textContent()).toBe("1");
  }
});
