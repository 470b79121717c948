import { expect, test } from "vitest";
import { fromSource, usePages } from "./support/pages.js";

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

test("React loads when its part is opened, and one toggle renders one row of ours", async () => {
  const loaded = [];
  const before = (page) => page.on("request", (request) => loaded.push(request.url()));
  const page = await open(fromSource("games/benchmark/?count=1&moving=0"), { before });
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
