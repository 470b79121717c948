// npm run bench [-- --only <text>] [--json <file>]
import { execFileSync, fork } from "node:child_process";
import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { scenes, targets } from "./scenes.js";
import { judge, printTable, spreadOf } from "./report.js";

const { values: args } = parseArgs({
  options: { only: { type: "string" }, json: { type: "string" } },
});
const [LAUNCHES, ROUNDS, WARM_UP_MS, ROUND_MS] = [2, 4, 250, 60];
const here = (file) => fileURLToPath(new URL(file, import.meta.url));
const env = { ...process.env, NODE_ENV: "production" };
const isChosen = (title) => title.includes(args.only ?? "");

function ask(child, milliseconds) {
  return new Promise((resolve, reject) => {
    const onClose = (code) => reject(new Error(`A benchmark process ended with code ${code}.`));
    child.once("close", onClose).once("message", (answer) => {
      child.off("close", onClose);
      resolve(answer);
    });
    if (milliseconds !== undefined) child.send(milliseconds);
  });
}

/** The processes of a scene take turns, so that a slow spell of the machine hits them all. */
async function measure({ scene, runs }) {
  const samples = Object.fromEntries(Object.keys(runs).map((name) => [name, []]));
  for (let launch = 0; launch < LAUNCHES; launch++) {
    const children = Object.entries(runs).map(([name, { flags = [], ...run }]) => [
      name,
      fork(here("worker.js"), [JSON.stringify({ ...scene, ...run })], { env, execArgv: flags }),
    ]);
    await Promise.all(children.map(([, child]) => ask(child)));
    for (const [, child] of children) await ask(child, WARM_UP_MS);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [name, child] of children) samples[name].push(await ask(child, ROUND_MS));
    }
    await Promise.all(children.map(([, child]) => ask(child, 0)));
  }
  return Object.fromEntries(
    Object.entries(samples).map(([name, times]) => [name, spreadOf(times)]),
  );
}

const runScript = (file, flags = []) =>
  JSON.parse(
    execFileSync(process.execPath, [...flags, here(file)], {
      env,
      stdio: ["ignore", "pipe", "inherit"],
    }),
  );

/** Figures that are not the time of a tick. Each gives rows of `[what, value, bound]`. */
const others = {
  memory() {
    const flags = ["--expose-gc", "--min-semi-space-size=64", "--max-semi-space-size=64"];
    const { bytesPerEntity, growth, bytesPerTick } = runScript("memory.js", flags);
    return [
      ["bytes per entity of four numbers", bytesPerEntity, { atMost: 500 }],
      // A leak of one word per entity would be 8,000,000 bytes. Less than this is the heap's noise.
      ["bytes of growth over 100,000 ticks of spawning", growth, { atMost: 250_000 }],
      ["bytes allocated per steady tick of 10,000 movers", bytesPerTick],
    ];
  },
  async sizes() {
    const sizes = await (await import("../support/sizes.js")).measureSizes();
    return Object.entries(sizes).map(([what, bytes]) => [
      `bytes, minified and gzipped: ${what}`,
      bytes,
      what.startsWith("createStore") ? { atMost: 32_000 } : undefined,
    ]);
  },
  growth: () => runScript("growth.js", ["--expose-gc"]),
  "loading maps": () => runScript("map-loading.js"),
  paths: () => runScript("paths.js"),
  physics: () => runScript("physics.js"),
  multiplayer: () => runScript("multiplayer.js"),
  "whole frames": async () => (await import("./frames.js")).measureScenes(),
  Chromium: async () => (await import("./browser.js")).measureFrames(),
};

const started = performance.now();
const seconds = () => Math.round((performance.now() - started) / 1000);
const titles = [...Object.keys(scenes), ...Object.keys(others)].filter(isChosen);
if (titles.length === 0) throw new Error(`No scene has "${args.only}" in its title.`);
const times = {};
const figures = [];
for (const [index, title] of titles.entries()) {
  console.error(`[${index + 1}/${titles.length}, ${seconds()} s] ${title}`);
  if (title in others) figures.push(...(await others[title]()));
  else times[title] = await measure(scenes[title]);
}

const ratios = targets
  .filter(([title, over]) => times[title]?.[over])
  .map(([title, over, under, bound]) => [
    `${title}: ${over} / ${under}`,
    times[title][over].median / times[title][under].median,
    bound,
  ]);
const results = {
  machine: `${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`,
  times,
  targets: [...ratios, ...figures].map(judge),
};
printTable(results);
console.log(`\n${results.machine}. Took ${seconds()} s.`);
if (args.json) writeFileSync(args.json, `${JSON.stringify(results, null, 2)}\n`);
