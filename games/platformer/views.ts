import type { Graphics } from "pixi.js";
import { noise } from "escapement";
import {
  graphics,
  group,
  mapTile,
  shape,
  sprite,
  text,
  tileMap,
  type View,
  type Views,
} from "escapement/browser";
import art from "./art.png?url";
import { COINS, SCREEN, type Platformer } from "./game.ts";
import { TILE, WORLD, map, sheet } from "./level.ts";

const [NIGHT, GOLD, CYAN, GREEN, PALE] = [0x10131c, 0xffc857, 0x5ad1e6, 0x8be28b, 0xdfe6f5];

export const assets = { art };

export const layers = {
  sky: { parallax: 0.05 },
  far: { parallax: 0.25 },
  near: { parallax: 0.5 },
  world: {},
  hud: { parallax: 0 },
};

/** Narrow columns, so that its edge has the steps of the art. */
const ridge =
  (seed: number, base: number, color: number) =>
  (pen: Graphics): Graphics => {
    for (let x = -SCREEN.width; x <= WORLD.width; x += 2) {
      pen.rect(x, Math.round(base + noise(seed, x / 57, 0.5) * 36), 2, 2 * SCREEN.height);
    }
    return pen.fill(color);
  };

function drawSky(pen: Graphics): void {
  for (let i = 0; i < 70; i++) pen.rect(((i * i * 379) % 467) - 30, (i * 173) % 127, 1, 1);
  pen.fill({ color: PALE, alpha: 0.5 });
  pen.circle(273, 37, 12).fill(GOLD).circle(268, 33, 11).fill(NIGHT);
}

/** The art stands at the foot of its frame, and the entity is a box of that height. */
const figure = (height: number): View =>
  sprite("art", { sheet, anchor: { x: 0.5, y: 1 - height / 2 / TILE } });

const line = (words: string, y: number, fontSize: number, fill: number): View =>
  text(words, { x: SCREEN.width / 2, y, anchor: 0.5, fontSize, fill, fontWeight: "bold" });

export const views: Views<Platformer> = {
  stars: graphics(drawSky, { layer: "sky" }),
  mountains: graphics(ridge(1, 97, 0x171c2b), { layer: "far" }),
  hills: graphics(ridge(2, 133, 0x1d2538), { layer: "near" }),
  level: tileMap(map),
  block: shape({ fill: 0x303b58 }),
  lift: shape({ fill: GREEN }),
  crate: mapTile(map),
  coin: mapTile(map),
  spark: shape({ width: 2, height: 2 }),
  spikes: figure(7),
  walker: figure(9),
  hero: figure(12),
  goal: figure(TILE),
  checkpoint: figure(TILE),
  score: text(
    (s) => `Coins ${s.coins}/${COINS}    Deaths ${s.deaths}    ${s.seconds.toFixed(1)} s`,
    { x: 20, y: 6, anchor: 0, fontSize: 8, fill: GOLD, layer: "hud" },
  ),
  title: group(
    [line("NIGHT RUN", 60, 27, CYAN), line("Press Space or tap to start", 93, 10, GOLD)],
    { layer: "hud" },
  ),
  victory: group(
    [line("YOU MADE IT", 67, 24, GREEN), line("Press Space or tap to run again", 97, 10, GOLD)],
    { layer: "hud" },
  ),
};
