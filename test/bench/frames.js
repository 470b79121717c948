// Whole frames in Chromium, beside Phaser.
import { execSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build, preview } from "vite";
import { aliases } from "../../games/shared/aliases.js";
import { launch } from "../browser/support/chromium.js";
import { ROOT } from "../support/root.js";
import { ISOLATING_HEADERS } from "./browser.js";
import { agree } from "./frames/summary.js";
import { spreadOf } from "./report.js";

const PHASER = "4.3.0";
const [WARM_UP, ROUNDS, FRAMES] = [120, 6, 20];
const against = (scene) => [
  ["Escapement", scene],
  ["Phaser", scene],
];

/** Each has its two runs, and the bound on the time of the first over the second. */
const PAIRS = {
  ...Object.fromEntries(
    ["level", "horde", "sight", "crowd", "tweens", "bullets"].map((name) => [
      name,
      [against(name), { atMost: 0.8 }],
    ]),
  ),
  "level, as a tile map": [against("level, as a tile map")],
  "a map of 1,000 by 1,000": [against("map of 1,000"), { atMost: 1 }],
  "maps by size": [
    [
      ["Escapement", "map of 1,000"],
      ["Escapement", "map of 50"],
    ],
    { atMost: 1.5 },
  ],
  culling: [
    [
      ["Escapement", "50,000 sprites"],
      ["Escapement", "500 sprites"],
    ],
    { atMost: 2 },
  ],
};

/** Phaser is 128 MB, so only this benchmark installs it. */
function installPhaser() {
  const folder = join(ROOT, ".scratch", `phaser-${PHASER}`);
  const file = join(folder, "node_modules/phaser/dist/phaser.esm.js");
  if (existsSync(file)) return file;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), "{}");
  execSync(`npm install --prefer-offline --no-audit --no-fund phaser@${PHASER}`, {
    cwd: folder,
    stdio: "ignore",
  });
  return file;
}

export async function measureScenes(only = process.env.SCENES?.split(";")) {
  const config = {
    root: join(ROOT, "test/bench/frames"),
    configFile: false,
    logLevel: "error",
    resolve: { alias: [...aliases, { find: "phaser", replacement: installPhaser() }] },
    build: { outDir: mkdtempSync(join(tmpdir(), "bench-")), minify: false },
  };
  await build(config);
  const server = await preview({
    ...config,
    preview: { host: "127.0.0.1", port: 0, headers: ISOLATING_HEADERS },
  });
  const browser = await launch();

  async function open([engine, scene]) {
    const page = await browser.newPage({ viewport: { width: 960, height: 540 } });
    page.on("pageerror", (error) => console.error(error));
    await page.goto(`${server.resolvedUrls.local[0]}?${new URLSearchParams({ engine, scene })}`);
    await page.waitForFunction(() => window.run, null, { polling: 100, timeout: 120_000 });
    await page.evaluate((frames) => window.run(frames), WARM_UP);
    return {
      page,
      name: engine === "Phaser" ? engine : `${engine}${/\d/.test(scene) ? `, ${scene}` : ""}`,
      times: [],
      parts: [],
    };
  }

  async function measure(title, [both, bound]) {
    const runs = [await open(both[0]), await open(both[1])];
    // They take turns, so that a slow spell of the machine hits both.
    for (let round = 0; round < ROUNDS; round++) {
      for (const run of runs) {
        const { times, parts } = await run.page.evaluate((frames) => window.run(frames), FRAMES);
        run.times.push(...times);
        run.parts.push(parts);
      }
    }
    const [first, second] = await Promise.all(
      runs.map(({ page }) => page.evaluate(() => window.summary())),
    );
    await Promise.all(runs.map(({ page }) => page.close()));
    if (runs[1].name === "Phaser" && !agree(first, second)) {
      throw new Error(`In "${title}" the engines disagree: ${JSON.stringify([first, second])}`);
    }
    const medians = runs.map(({ times }) => spreadOf(times).median);
    const parts = ["simulation, ms", "views, ms", "drawing, ms", "views culled"];
    return [
      ...runs.map(({ name }, i) => [`${title}: ${name}, ms per frame`, medians[i]]),
      ...parts.map((part, i) => [
        `${title}: our ${part}`,
        spreadOf(runs[0].parts.map((each) => each[i])).median,
      ]),
      [`${title}: ratio`, medians[0] / medians[1], bound],
    ];
  }

  try {
    const figures = [];
    for (const [title, pair] of Object.entries(PAIRS)) {
      if (!only || only.includes(title)) figures.push(...(await measure(title, pair)));
    }
    return figures;
  } finally {
    await Promise.all([browser.close(), server.close()]);
    rmSync(config.build.outDir, { recursive: true });
  }
}
