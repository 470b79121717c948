import { cpSync, existsSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { run, typeCheck, writeFiles } from "../../support/commands.js";
import { examplesIn } from "../../support/examples.js";
import { ROOT } from "../../support/root.js";
import { coloursAt } from "./pages.js";
import { serve } from "./serve.js";

export const install = (app, ...what) =>
  run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", ...what], app);

/** Packs a copy of the project, since packing builds `.lib` anew and test files run side by side. */
export function packIn(folder) {
  const copy = copyProject(join(folder, "source"));
  symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"), "junction");
  return join(folder, run("npm", ["pack", "--silent", "--pack-destination", folder], copy).trim());
}

/** The files as they are now, committed or not. */
export function copyProject(to) {
  const files = run("git", ["ls-files", "--cached", "--others", "--exclude-standard"])
    .trim()
    .split("\n");
  for (const file of files)
    if (existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(to, file));
  return to;
}

/** Runs `escapement create` from a tarball or a git URL, as the tutorial says. */
export const scaffold = (source, name, folder) =>
  run(
    "npm",
    [
      "exec",
      "--yes",
      "--prefer-offline",
      `--package=${source}`,
      "--",
      "escapement",
      "create",
      name,
    ],
    folder,
  );

const TICK = `
  import { createStore } from "escapement";
  const types = { ball: { update: (ball, dt) => (ball.x += dt) } };
  const store = createStore({ mode: "batched", types, entities: { a: { type: "ball", x: 1 } } });
  store.update(2);
  console.log(JSON.stringify(store.getState().a.x));
`;

/** Installs the package from `source` in the new folder `app`, and uses it as a newcomer would. */
export async function expectFirstGameToPlay(open, app, source) {
  writeFiles(app, {
    "package.json": { type: "module", private: true },
    "tsconfig.json": {
      compilerOptions: { strict: true, noEmit: true, module: "nodenext", skipLibCheck: true },
      files: ["main.ts"],
    },
    "tick.js": TICK,
    "main.ts": `${examplesIn("README.md")[0].code}\nObject.assign(window, { store });`,
    "index.html": '<link rel="icon" href="data:,"><script type="module" src="main.ts"></script>',
  });
  install(app, source);
  const installed = readdirSync(join(app, "node_modules")).filter((name) => !name.startsWith("."));
  expect(installed).toEqual(["@rgrove", "earcut", "escapement", "fzstd", "mutative", "pako"]);
  expect(run(process.execPath, ["tick.js"], app)).toBe("3\n");

  install(app, "pixi.js@8");
  expect(typeCheck(app)).toBe("");
  const server = await serve({ root: app, configFile: false });
  onTestFinished(server.close);
  const page = await open(server.url);
  await page.waitForFunction(() => window.store?.getEntity("score").n > 0);
  expect(await coloursAt(page, [400, 570])).toEqual(["#ffffff"]);
  await page.keyboard.down("ArrowLeft");
  await page.waitForFunction(() => window.store.getEntity("bat").x < 250);
  expect(await coloursAt(page, [450, 577])).toEqual(["#10131c"]);
}
