// The project as others meet it: the packed package and the built site.
import { readdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { run, scratchFolder, writeFiles } from "../support/commands.js";
import { ROOT } from "../support/root.js";
import { findBrowser } from "./support/chromium.js";
import { expectFirstGameToPlay, install, packIn } from "./support/installed.js";
import { usePages } from "./support/pages.js";
import { serveBuilt } from "./support/serve.js";

const open = usePages();
const folder = scratchFolder(tmpdir());
let packed;
const pack = () => (packed ??= packIn(folder));

test("installed from npm pack, it ticks in Node with no peer package, and the README's game plays in Vite", async () => {
  await expectFirstGameToPlay(open, join(folder, "app"), pack());
}, 300_000);

const PEERS = {
  react: ["react"],
  web: ["lit-html@3"],
  devtools: [],
  physics: ["@dimforge/rapier2d-deterministic-compat@0.20.0"],
  multiplayer: ["colyseus.js@0.16"],
  server: ["@colyseus/core@0.16", "@colyseus/ws-transport@0.16"],
};
const USES = {
  react: "entry.createReactStore(createStore());",
  web: "createStore({ types: { form: entry.form }, autoCreateEntities: true });",
  devtools: "entry.connectDevTools(createStore());",
  physics: "createStore({ systems: [await entry.physicsSystem()] }).update(1);",
  multiplayer: 'entry.multiplayerMiddleware({ serverUrl: "ws://127.0.0.1:1" });',
  server: "await (await entry.startServer({ rooms: {}, port: 0 })).stop();",
};

test.each(Object.keys(PEERS))(
  "escapement/%s works in Node with only its own peers installed",
  (name) => {
    const app = join(folder, name);
    const use = `import { createStore } from "escapement";\nimport * as entry from "escapement/${name}";\n${USES[name]}\nconsole.log("works");`;
    writeFiles(app, { "package.json": { type: "module", private: true }, "use.js": use });
    install(app, pack(), ...PEERS[name]);
    expect(run(process.execPath, ["use.js"], app)).toBe("works\n");
  },
);

test("the built site works under a sub-path: the gallery has a picture of each page, and each runs", async () => {
  await build({ root: ROOT, logLevel: "error", build: { outDir: join(folder, "site/some/path") } });
  const server = await serveBuilt(join(folder, "site"));
  onTestFinished(server.close);
  const page = await open(`${server.url}some/path/`);
  await page.waitForFunction(
    () => document.images.length > 1 && [...document.images].every((img) => img.naturalWidth > 0),
  );
  const links = await page
    .locator(".gallery a:has(img)")
    .evaluateAll((all) => all.map((a) => a.href));
  const games = readdirSync(join(ROOT, "games")).filter((name) => name !== "shared");
  expect(links.map((link) => link.split("/").at(-2)).sort((a, b) => a.localeCompare(b))).toEqual(
    games,
  );
  for (const link of links) {
    await page.goto(link);
    if (link.includes("duel"))
      await page.getByText("There is no server here, so you are playing the bot.").waitFor();
    if (link.includes("playground")) await page.getByText("Running.").waitFor();
    else if (link.includes("manual"))
      await page.getByRole("heading", { name: "The manual" }).waitFor();
    else
      await page.waitForFunction(
        () => window.game?.store?.tick > 5 || document.querySelector("#frames")?.textContent > 0,
      );
  }
});

test("a wrong CHROME_PATH is an error that says so, never a skipped test", async () => {
  await expect(findBrowser({ CHROME_PATH: "/no/such/browser" })).rejects.toThrow(
    /CHROME_PATH.*no such file/,
  );
});
