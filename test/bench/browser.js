// Main-thread time per frame in Chromium, read off the built benchmark page.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build, preview } from "vite";
import { launch } from "../browser/support/chromium.js";
import { ROOT } from "../support/root.js";
import { spreadOf } from "./report.js";

const PAIRS = [
  { title: "10,000 sprites", count: 10_000, modes: ["objects", "pixi"], rounds: 4, frames: 120 },
  {
    title: "100,000 particles",
    count: 100_000,
    modes: ["columns", "pixi-particles"],
    rounds: 3,
    frames: 12,
  },
];
/** A page with these gets a clock of 5 µs, in place of 100. */
export const ISOLATING_HEADERS = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

export async function measureFrames() {
  const config = {
    root: ROOT,
    logLevel: "error",
    build: { outDir: mkdtempSync(join(tmpdir(), "bench-")) },
  };
  await build(config);
  const server = await preview({
    ...config,
    preview: { host: "127.0.0.1", port: 0, headers: ISOLATING_HEADERS },
  });
  const browser = await launch();

  async function medianFrame(mode, count, frames) {
    // A small window, since software WebGL fills pixels on the cores that are being measured.
    const page = await browser.newPage({ viewport: { width: 360, height: 220 } });
    await page.goto(`${server.resolvedUrls.local[0]}games/benchmark/?mode=${mode}&count=${count}`);
    await page.waitForFunction(
      (frames) => document.querySelector("#frames")?.textContent >= frames,
      frames,
      { polling: 250, timeout: 120_000 },
    );
    const time = parseFloat(await page.textContent("#p50"));
    await page.close();
    return time;
  }

  try {
    const figures = [];
    for (const { title, count, modes, rounds, frames } of PAIRS) {
      const times = [[], []];
      for (let i = 0; i < 2 * rounds; i++)
        times[i % 2].push(await medianFrame(modes[i % 2], count, frames));
      const [ours, floor] = times.map((each) => spreadOf(each).median);
      figures.push(
        [`${title}: Escapement, ms per frame`, ours],
        [`${title}: hand-written Pixi, ms per frame`, floor],
        [`${title}: Escapement / hand-written Pixi`, ours / floor, { atMost: 1.5 }],
      );
    }
    return figures;
  } finally {
    await Promise.all([browser.close(), server.close()]);
    rmSync(config.build.outDir, { recursive: true });
  }
}
