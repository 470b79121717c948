import { expect, test } from "vitest";
import { usePages } from "./support/pages.js";
import { openPlayground } from "./support/playground.js";

const open = usePages();

const counter = (body, start = 0) => `import type { StoreOptions } from "escapement";
export const game: StoreOptions = {
  mode: "batched",
  entities: { a: { type: "a", n: ${start} } },
  types: { a: { update(a) {
    ${body}
  } } },
};`;

test("in the playground an edit keeps the state, an error names its line, and a link shares the code", async () => {
  const page = await openPlayground(open);
  const n = () => page.inGame(() => window.game?.store.getEntity("a")?.n);
  await page.write(counter("a.n = 7;"));
  await expect.poll(n).toBe(7);
  await page.write(counter("a.m = a.n;"));
  await expect.poll(page.status).toBe("Running, with the state kept.");
  expect(await n()).toBe(7);

  for (const [body, message] of [
    ["a.n = = 1;", "Unexpected token"],
    ["let b; let b;", "already been declared"],
    ["throw new Error('<b>broken</b>');", "<b>broken</b>"],
  ]) {
    await page.write(counter(body));
    await expect.poll(page.status).toMatch(new RegExp(`^Line 6: .*${message}`));
    await page.locator(".cm-lint-marker-error").waitFor();
  }
  await page.write(counter("a.n = 8;"));
  await expect.poll(n).toBe(8);
  await page.write(counter("", 42));
  await expect.poll(n).toBe(42);
  page.problems.length = 0;

  const other = await openPlayground(open, page.url());
  await expect.poll(() => other.inGame(() => window.game?.store.getEntity("a").n)).toBe(42);
  await other.evaluate(() => (location.hash = "#code/!"));
  await expect.poll(other.status).toContain("damaged");
});

test("code in the playground can reach neither the page, its storage, nor its server", async () => {
  const page = await openPlayground(open);
  for (const attempt of [
    "parent.document.title",
    "localStorage.length",
    `await fetch("${page.url()}")`,
  ]) {
    await page.write(`\n${attempt};`);
    await expect.poll(page.status).toMatch(/(cross-origin|sandboxed|Failed to fetch)/);
    await page.write("");
    await expect.poll(page.status).toContain("Export the options");
  }
  page.problems.length = 0;
});

test("the manual's search leads to a heading, and its links lead from page to page", async () => {
  const page = await open("games/manual/", { viewport: { width: 1100, height: 700 } });
  await page.getByRole("searchbox").fill("raycastBod");
  await page.locator("#results a").first().click();
  const heading = page.getByRole("heading", { name: "raycastBodies" });
  await heading.waitFor();
  expect((await heading.boundingBox()).y).toBeLessThan(700);
  await page.getByRole("navigation").getByText("Recipes").click();
  await page.getByRole("main").getByRole("link", { name: "pixelArt" }).click();
  await page.getByRole("heading", { name: "Drawing and input" }).waitFor();
  expect(new URL(page.url()).hash).toBe("#pixel-art");
});
