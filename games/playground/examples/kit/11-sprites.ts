// Sprite sheets. A grid of frames, or the JSON that a packer exports, gives the animations.
import { animated, bounds, gridSheet, motion, readSheet, type StoreOptions } from "escapement";
import { sprite, type GameOptions, type Views } from "escapement/browser";

const grid = gridSheet({ width: 15, columns: 8, rows: 3, animations: { run: [17, 18] } });
const frame = (x: number) => ({ frame: { x, y: 30, w: 15, h: 15 } });
const packed = readSheet({ frames: { "crawl_0.png": frame(60), "crawl_1.png": frame(75) } });
const across = bounds("wrap", { width: 160, height: 90 });

export const game: StoreOptions = {
  mode: "batched",
  types: {
    hero: [animated(grid, { fps: 8 }), motion, across],
    bug: [animated(packed, { fps: 4 }), motion, across],
  },
  entities: {
    hero: { type: "hero", animation: "run", x: 20, y: 30, vx: 40, vy: 0 },
    bug: { type: "bug", animation: "crawl", x: 120, y: 60, vx: -12, vy: 0 },
  },
};

export const views: Views = {
  hero: sprite("art", { sheet: grid }),
  bug: sprite("art", { sheet: packed }),
};

export const options: GameOptions = {
  width: 160,
  height: 90,
  pixelArt: true,
  assets: { art: "platformer/art.png" },
};
