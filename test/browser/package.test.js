// The project as others meet it: the packed package, a git URL, and the built site.
import { cpSync, existsSync, readdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build, preview } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { run, scratchFolder, typeCheck, writeFiles } from "../support/commands.js";
import { ROOT } from "../support/root.js";
import { examplesIn } from "../support/examples.js";
import { findBrowser } from "./support/chromium.js";
import { coloursAt, usePages } from "./support/pages.js";
import { serve } from "./support/serve.js";

const open = usePages();
const folder = scratchFolder(tmpdir());
const install = (app, ...what) => run("npm", ["install", "--prefer-offline", ...what], app);
let packed;

const TICK = `
  import { createStore } from "escapement";
  const types = { ball: { update: (ball, dt) => (ball.x += dt) } };
  const store = createStore({ mode: "batched", types, entities: { a: { type: "ball", x: 1 } } });
  store.update(2);
  console.log(JSON.stringify(store.getState().a.x));
`;

const sources = {
  "npm pack": () =>
    (packed ??= join(
      folder,
      run("npm", ["pack", "--silent", "--pack-destination", folder]).trim(),
    )),
  "a git URL"() {
    // A repository of the files as they are now, committed or not.
    const repository = join(folder, "repository");
    const files = run("git", ["ls-files", "--cached", "--others", "--exclude-standard"])
      .trim()
      .split("\n");
    for (const file of files)
      if (existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
    const author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
    for (const args of [["init"], ["add", "."], [...author, "commit", "-m", "Test"]])
      run("git", args, repository);
    return `git+${pathToFileURL(repository).href}`;
  },
};

test.each(Object.keys(sources))(
  "installed from %s, it ticks in Node with no other package, and the README's game plays in Vite",
  async (source) => {
    const app = join(folder, source.replaceAll(" ", "-"));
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
    install(app, sources[source]());
    const installed = readdirSync(join(app, "node_modules")).filter(
      (name) => !name.startsWith("."),
    );
    expect(installed).toEqual(["escapement"]);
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
  },
  300_000,
);

const PEERS = {
  react: ["react"],
  web: ["lit-html@3"],
  devtools: [],
  multiplayer: ["colyseus.js@0.16"],
  server: ["@colyseus/core@0.16", "@colyseus/ws-transport@0.16"],
};
const USES = {
  react: "entry.createReactStore(createStore());",
  web: "createStore({ types: { form: entry.form }, autoCreateEntities: true });",
  devtools: "entry.connectDevTools(createStore());",
  multiplayer: 'entry.multiplayerMiddleware({ serverUrl: "ws://127.0.0.1:1" });',
  server: "await (await entry.startServer({ rooms: {}, port: 0 })).stop();",
};

test.each(Object.keys(PEERS))(
  "escapement/%s works in Node with only its own peers installed",
  (name) => {
    const app = join(folder, name);
    const use = `import { createStore } from "escapement";\nimport * as entry from "escapement/${name}";\n${USES[name]}\nconsole.log("works");`;
    writeFiles(app, { "package.json": { type: "module", private: true }, "use.js": use });
    install(app, sources["npm pack"](), ...PEERS[name]);
    expect(run(process.execPath, ["use.js"], app)).toBe("works\n");
  },
);

test("the built site works under a sub-path: the gallery has a picture of each page, and each runs", async () => {
  await build({ root: ROOT, logLevel: "error", build: { outDir: join(folder, "site/some/path") } });
  const settings = {
    appType: "mpa",
    build: { outDir: "site" },
    preview: { host: "127.0.0.1", port: 0 },
  };
  const server = await preview({ root: folder, configFile: false, ...settings });
  onTestFinished(() => server.close());
  const page = await open(`${server.resolvedUrls.local[0]}some/path/`);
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
    await page.waitForFunction(
      () => window.game?.store.tick > 5 || document.querySelector("#frames")?.textContent > 0,
    );
  }
});

test("a wrong CHROME_PATH is an error that says so, never a skipped test", async () => {
  await expect(findBrowser({ CHROME_PATH: "/no/such/browser" })).rejects.toThrow(
    /CHROME_PATH.*no such file/,
  );
});
