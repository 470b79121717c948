// Running out of heap ends a process, so each of these has one of its own.
import { join } from "node:path";
import { build } from "vite";
import { beforeAll, expect, test } from "vitest";
import { run, scratchFolder, writeFiles } from "../support/commands.js";
import { ROOT } from "../support/root.js";

const folder = scratchFolder();
beforeAll(async () => {
  const lib = {
    entry: join(ROOT, "engine/index.ts"),
    formats: ["es"],
    fileName: () => "engine.mjs",
  };
  await build({
    root: ROOT,
    configFile: false,
    publicDir: false,
    logLevel: "error",
    build: { lib, outDir: folder, emptyOutDir: false },
  });
});

function outcomeOf(code) {
  const program = `
    import { createStore, load, record, replay, save } from "./engine.mjs";
    const holding = (value) => createStore({ mode: "batched", onError() {}, entities: { a: { type: "t", value } } });
    const saveOf = (item, count) => save(holding("here")).replace('"here"', "[" + (item + ",").repeat(count) + "0]");
    try { ${code} } catch (error) { console.log(error.message); }`;
  writeFiles(folder, { "program.mjs": program });
  return run(process.execPath, ["--max-old-space-size=512", "program.mjs"], folder);
}

test.each([
  ['load(holding(), saveOf("{}", 3e6))', /Cannot open the save: it holds too many values/],
  ['load(holding(), saveOf("[]", 2e7))', /Cannot open the save: it holds too many values/],
  ['load(holding(), saveOf("{}", 8e5)); console.log("open")', /^open/],
  ["save(holding(new Uint8Array(420 * 2 ** 20)))", /Cannot write the save.*64 MiB/],
  ["record(holding(new Uint8Array(420 * 2 ** 20))).stop()", /Cannot write the recording.*64 MiB/],
  [
    `const store = holding();
    const recorder = record(store);
    while (!recorder.ended) {
      for (const name of ["moveX", "moveY"]) store.notify("input", { name, value: 0.5, player: "1" });
      store.update(1 / 60);
    }
    const last = store.tick - 1;
    replay(store, recorder.stop());
    console.log(store.tick === last && last > 200000);`,
    /^true/,
  ],
])("under a heap of 512 MB the process outlives %s", (code, outcome) => {
  expect(outcomeOf(code)).toMatch(outcome);
});
