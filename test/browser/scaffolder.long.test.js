// The scaffolded project as a newcomer meets it, and then each step of the tutorial in it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { run, scratchFolder, writeFiles } from "../support/commands.js";
import { freePort } from "../support/servers.js";
import { STEPS, follow } from "../support/tutorial.js";
import { install, packIn, scaffold } from "./support/installed.js";
import { coloursAt, onPage, usePages } from "./support/pages.js";
import { serveBuilt } from "./support/serve.js";

const open = usePages();
const folder = scratchFolder(tmpdir());
const project = join(folder, "My Game");
let tarball;

beforeAll(() => {
  tarball = packIn(folder);
  scaffold(`./${tarball.slice(folder.length + 1)}`, "My Game", folder);
  install(project);
});

const colourAt = async (page, point) => (await coloursAt(page, await onPage(page, point)))[0];

async function openBuild(name, before) {
  run("npm", ["run", "build"], project);
  cpSync(join(project, "dist"), join(folder, "site/some", name), { recursive: true });
  const server = await serveBuilt(join(folder, "site"));
  onTestFinished(server.close);
  return open(`${server.url}some/${name}/`, { before });
}

test("the project depends on the tarball that made it, and its test passes", () => {
  const { name, dependencies } = JSON.parse(readFileSync(join(project, "package.json"), "utf8"));
  expect([name, dependencies.escapement]).toEqual(["my-game", `file:${tarball}`]);
  expect(run("npm", ["test"], project)).toContain("2 passed");
});

test.each(["src/game.ts", "src"])("the command writes nothing where there is a file %s", (file) => {
  const taken = join(folder, `taken-${file.length}`);
  writeFiles(taken, { [file]: "mine" });
  expect(() => run("npx", ["escapement", "create", taken], project)).toThrow("would overwrite");
  expect([readdirSync(taken), readFileSync(join(taken, file), "utf8")]).toEqual([["src"], "mine"]);
});

test("npm start serves it with the time bar, swaps edits in with the state kept, and reloads for a file in public", async () => {
  writeFiles(project, { "public/level.txt": "" });
  const port = await freePort();
  const flags = ["--host", "127.0.0.1", "--port", String(port)];
  const child = spawn("npm", ["start", "--", ...flags], {
    cwd: project,
    detached: true,
    stdio: "ignore",
  });
  onTestFinished(() => (process.kill(-Number(child.pid)), once(child, "exit")));
  const url = `http://127.0.0.1:${port}/`;
  await expect.poll(() => fetch(url).then(({ ok }) => ok)).toBe(true);
  const page = await open(url);
  await page.locator(".esc-time-bar").waitFor();
  await expect.poll(() => colourAt(page, [400, 300])).toBe("#5ad1e6");
  await page.keyboard.down("ArrowLeft");
  await expect.poll(() => colourAt(page, [20, 300])).toBe("#5ad1e6");
  await page.keyboard.up("ArrowLeft");

  const file = join(project, "src/views.ts");
  const before = readFileSync(file, "utf8");
  // Two writes in quick succession, as from an editor and then its formatter.
  writeFileSync(file, before.replace("0x5ad1e6", "0xff0000"));
  await sleep(40);
  writeFileSync(file, before.replace("0x5ad1e6", "0x00ff00"));
  await expect.poll(() => colourAt(page, [20, 300])).toBe("#00ff00");
  writeFileSync(file, before.replace("shape({ fill: 0x5ad1e6 })", "shape(() => JSON.parse('{'))"));
  await page.getByRole("alert").waitFor();
  writeFileSync(file, before);
  await page.getByRole("alert").waitFor({ state: "hidden" });
  page.problems.length = 0;

  writeFileSync(join(project, "public/level.txt"), "edited");
  await expect.poll(() => colourAt(page, [400, 300]).catch(String)).toBe("#5ad1e6");
});

test.each(STEPS)("after the tutorial's step $title, it type-checks and its tests pass", (step) => {
  follow(step, project);
  expect(run("npx", ["tsc"], project)).toBe("");
  expect(run("npm", ["test"], project)).toMatch(/Tests +\d passed/);
});

test("the finished game is built, and plays from a folder of a static host, with no time bar", async () => {
  expect(STEPS).toHaveLength(5);
  const page = await openBuild("finished");
  await expect.poll(() => colourAt(page, [600, 300])).toBe("#ffc857");
  await page.keyboard.down("ArrowRight");
  await expect.poll(() => colourAt(page, [600, 300])).toBe("#10131c");
  expect(await page.locator(".esc-time-bar").count()).toBe(0);
});

test("with Rapier installed, rules that await physicsSystem are built and run", async () => {
  install(project, "@dimforge/rapier2d-deterministic-compat@0.20.0");
  writeFiles(project, {
    "src/main.ts": `
      import { createStore } from "escapement";
      import { shape, startGame } from "escapement/browser";
      import { physicsSystem } from "escapement/physics";
      const systems = [await physicsSystem({ gravity: { x: 0, y: 900 } })];
      const floor = { type: "thing", body: "fixed", x: 400, y: 550, width: 800, height: 100 };
      const ball = { type: "thing", body: "dynamic", x: 400, y: 0, radius: 30 };
      startGame(createStore({ mode: "batched", systems, entities: { floor, ball } }), { views: { thing: shape() } });`,
  });
  const page = await openBuild("physics");
  await expect.poll(() => colourAt(page, [400, 470])).toBe("#ffffff");
});
