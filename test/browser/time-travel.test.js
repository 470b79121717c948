import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../support/commands.js";
import { ROOT } from "../support/root.js";
import { coloursAt, onPage, openGame, usePages } from "./support/pages.js";
import { serve } from "./support/serve.js";

const open = usePages();
const folder = scratchFolder(tmpdir());
const tick = (page) => () => page.evaluate(() => game.store.tick);
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const status = (page) => () => page.locator(".esc-time-bar [role=status]").textContent();

async function servedBricks() {
  const page = await openGame(open, "games/bricks/");
  await page.keyboard.press("Space");
  await expect.poll(async () => (await page.entity("board")).score).toBeGreaterThan(0);
  return page;
}

test("the time bar pauses, scrubs, steps, saves and loads, and gives the keys back", async () => {
  const page = await servedBricks();
  await press(page, "Pause");
  const [paused, ball] = [await tick(page)(), await page.entity("ball")];
  await press(page, "Save");
  await page.getByLabel("Tick").fill(String(paused - 30));
  expect(await page.entity("ball")).not.toEqual(ball);
  await press(page, "Step");
  expect(await tick(page)()).toBe(paused - 29);
  await press(page, "Load");
  expect([await tick(page)(), await page.entity("ball")]).toEqual([paused, ball]);
  await press(page, "Play");
  await expect.poll(() => page.evaluate(() => document.activeElement.tagName)).toBe("BODY");
});

test("a recording downloads, and plays back at normal speed from a UTF-16 file; a bad file is named", async () => {
  const page = await openGame(open, "games/bricks/");
  await press(page, "Record");
  await page.mouse.click(...(await onPage(page, [300, 400])));
  await expect.poll(async () => (await page.entity("board")).score).toBeGreaterThan(0);
  await press(page, "Pause");
  await press(page, "Stop recording");
  const end = await page.evaluate(() => [game.store.tick, game.store.hash()]);
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, "Download")]);
  const text = readFileSync(await file.path(), "utf8");
  const choose = (buffer) =>
    page
      .locator("input[type=file]")
      .setInputFiles({ name: "mine.json", mimeType: "application/json", buffer });

  await choose(Buffer.from(text.slice(0, 50)));
  await expect.poll(status(page)).toMatch(/cut short/);
  await page.evaluate(
    () => (
      (window.seen = []),
      game.store.subscribe(() => seen.push([game.store.tick, game.store.hash()]))
    ),
  );
  await choose(Buffer.from(`\ufeff${text}`, "utf16le"));
  await expect.poll(() => page.evaluate(() => seen)).toContainEqual(end);
  expect((await page.evaluate(() => seen)).length).toBeGreaterThan(30);
});

test("a full or blocked storage is reported, and leaves the previous save whole", async () => {
  const page = await open("test/browser/harness.html");
  const result = await page.evaluate(() => {
    const store = createStore({ entities: { a: { type: "t", text: "small" } } });
    const slot = createSaveSlot(store, "slot");
    const failure = (work) => {
      try {
        work();
      } catch (error) {
        return error.message;
      }
    };
    slot.save();
    store.setState({ a: { type: "t", text: "x".repeat(12e6) } });
    const full = failure(slot.save);
    slot.load();
    localStorage.slot = "{";
    const unreadable = [failure(slot.load), localStorage["slot.unreadable"]];
    Object.defineProperty(window, "localStorage", { get: () => atob("!") });
    return [full, store.getEntity("a").text, ...unreadable, failure(slot.save)];
  });
  expect(result).toEqual([
    expect.stringContaining("is full"),
    "small",
    expect.stringContaining("cut short"),
    "{",
    expect.stringContaining("is blocked"),
  ]);
});

test("Bricks continues after a reload", async () => {
  const page = await servedBricks();
  const { score } = await page.entity("board");
  await page.reload();
  await page.waitForFunction(() => window.game);
  expect((await page.entity("board")).score).toBeGreaterThanOrEqual(score);
});

test("holding R rewinds the arena, and letting go plays on", async () => {
  const page = await openGame(open, "games/arena/", { viewport: { width: 640, height: 520 } });
  await page.keyboard.press("Space");
  await expect.poll(tick(page)).toBeGreaterThan(150);
  await page.keyboard.down("r");
  await expect.poll(tick(page)).toBeLessThan(100);
  await page.keyboard.up("r");
  await expect.poll(tick(page)).toBeGreaterThan(110);
});

test("editing the rules or the views swaps them in and keeps the state, and a broken edit keeps the game", async () => {
  for (const name of [
    "engine",
    "games",
    "public",
    "index.html",
    "vite.config.ts",
    "package.json",
    "tsconfig.json",
  ]) {
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  }
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
  const server = await serve({
    root: folder,
    cacheDir: join(folder, "cache"),
    logLevel: "silent",
    server: { host: "127.0.0.1", port: 0, fs: { strict: false } },
  });
  onTestFinished(server.close);
  function afterEdit(file, from, to, read) {
    const path = join(folder, "games/bricks", file);
    writeFileSync(path, readFileSync(path, "utf8").replace(from, to));
    return expect.poll(read, { timeout: 30_000 });
  }
  const page = await openGame(open, `${server.url}games/bricks/`);
  await page.evaluate(() => ((window.isSamePage = true), game.store.notify("scored", 123)));

  await afterEdit("game.ts", "const types", "const const types", () =>
    page.problems.join(),
  ).toContain("Failed to reload");
  const paddleX = async () => (await page.entity("paddle")).x;
  await afterEdit(
    "game.ts",
    /const const types(.*)paddle.x = clamp\(x,/s,
    "const types$1paddle.x = clamp(100,",
    paddleX,
  ).toBe(100);
  const paddleColour = async () => coloursAt(page, await onPage(page, [100, 560]));
  await afterEdit("views.ts", "fill: 0xe8ecf4", "fill: 0x00ff00", paddleColour).toEqual([
    "#00ff00",
  ]);
  expect(
    await page.evaluate(() => [window.isSamePage, game.store.getEntity("board").score]),
  ).toEqual([true, 123]);
  page.problems = [];
});
