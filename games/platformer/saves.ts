import type { SaveOptions } from "escapement";
import { FRAMES, TILES } from "./level.ts";

const LENGTHS = [
  "x",
  "y",
  "lastX",
  "lastY",
  "width",
  "height",
  "radius",
  "vx",
  "vy",
  "gravity",
  "home",
  "bounds",
];

const LOOKS: Readonly<Record<string, object>> = {
  hero: { animation: "stand", frame: 16 },
  walker: { animation: "crawl", frame: 20 },
  coin: { tile: TILES.coin },
  crate: { tile: TILES.crate },
  spikes: { frame: FRAMES.spikes },
  goal: { frame: FRAMES.goal },
  ground: { type: "block" },
};

function shrink(fields: Record<string, unknown>): void {
  for (const name of LENGTHS) {
    const value = fields[name];
    if (typeof value === "number") fields[name] = value / 3;
    else if (value) shrink(value as Record<string, unknown>);
  }
}

/** Version 1 had units of a third of a pixel, and no map. Its run goes on over the blocks that it had. */
export const saves: SaveOptions = {
  version: 2,
  migrations: {
    2(state) {
      for (const entity of Object.values(state)) {
        shrink(entity);
        Object.assign(entity, LOOKS[entity.type]);
        if (entity.type === "checkpoint") entity.frame = entity.lit ? FRAMES.lit : FRAMES.dark;
      }
    },
  },
};
