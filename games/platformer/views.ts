import { Graphics } from "pixi.js";
import { noise } from "escapement";
import { graphics, group, shape, text, type View, type Views } from "escapement/browser";
import { COINS, SCREEN, type Platformer } from "./game.ts";
import { TILE, WORLD } from "./level.ts";

const [NIGHT, GOLD, CYAN, PINK, GREEN, PALE] = [
  0x10131c, 0xffc857, 0x5ad1e6, 0xff6b8b, 0x8be28b, 0xdfe6f5,
];

export const layers = {
  sky: { parallax: 0.05 },
  far: { parallax: 0.25 },
  near: { parallax: 0.5 },
  world: {},
  hud: { parallax: 0 },
};

const ridge =
  (seed: number, base: number, step: number, color: number) =>
  (g: Graphics): Graphics => {
    const points = [-SCREEN.width, SCREEN.height * 2];
    for (let x = -SCREEN.width; x <= WORLD.width; x += step) {
      points.push(x, base + noise(seed, x / 170, 0.5) * 110);
    }
    return g.poly([...points, WORLD.width, SCREEN.height * 2]).fill(color);
  };

const pole = (g: Graphics, height: number, color: number): Graphics =>
  g
    .rect(-2, TILE / 2 - height, 4, height)
    .fill(PALE)
    .poly([2, 0, 34, 12, 2, 24].map((n, i) => (i % 2 ? n + TILE / 2 - height : n)))
    .fill(color);

const line = (words: string, y: number, fontSize: number, fill: number): View =>
  text(words, { x: SCREEN.width / 2, y, anchor: 0.5, fontSize, fill, fontWeight: "bold" });

export const views: Views<Platformer> = {
  stars: graphics(
    (g) => {
      for (let i = 0; i < 140; i++) {
        g.circle(((i * i * 379) % 1399) - 100, (i * 173) % 380, 0.7 + (i % 3) * 0.4).fill({
          color: PALE,
          alpha: 0.5,
        });
      }
      return g.circle(820, 110, 36).fill(GOLD).circle(805, 100, 32).fill(NIGHT);
    },
    { layer: "sky" },
  ),
  mountains: graphics(ridge(1, 290, 80, 0x171c2b), { layer: "far" }),
  hills: graphics(ridge(2, 400, 20, 0x1d2538), { layer: "near" }),
  ground: shape({ fill: 0x303b58 }),
  slope: shape(({ outline }) => ({
    points: outline.flatMap(({ x, y }) => [x, y]),
    fill: 0x303b58,
  })),
  ledge: shape({ fill: 0x566080, corner: 4 }),
  lift: shape({ fill: GREEN, corner: 4 }),
  crate: graphics((g) =>
    g
      .rect(-21, -21, 42, 42)
      .fill(0x8a6234)
      .moveTo(-21, -21)
      .lineTo(21, 21)
      .moveTo(21, -21)
      .lineTo(-21, 21)
      .rect(-21, -21, 42, 42)
      .stroke({ color: 0xc99a5b, width: 3 }),
  ),
  coin: shape({ fill: GOLD }),
  spark: shape({ radius: 3, fill: 0xffffff }),
  spikes: graphics((g) =>
    g.poly([-22, 10, -15, -10, -7, 10, 0, -10, 7, 10, 15, -10, 22, 10]).fill(PINK),
  ),
  walker: graphics((g) =>
    g.roundRect(-17, -14, 34, 28, 10).fill(PINK).circle(-6, -3, 3).circle(6, -3, 3).fill(NIGHT),
  ),
  hero: graphics((g) =>
    g.roundRect(-14, -18, 28, 36, 7).fill(CYAN).rect(0, -10, 4, 8).rect(7, -10, 4, 8).fill(NIGHT),
  ),
  goal: graphics((g) => pole(g, 150, GOLD)),
  checkpoint: {
    create: () => new Graphics(),
    update: (g: Graphics, { lit }) => pole(g.clear(), 70, lit ? GREEN : 0x566080),
  },
  score: text(
    (s) => `Coins ${s.coins}/${COINS}    Deaths ${s.deaths}    ${s.seconds.toFixed(1)} s`,
    { x: 60, y: 18, anchor: 0, fontSize: 22, fill: GOLD, layer: "hud" },
  ),
  title: group(
    [line("NIGHT RUN", 180, 80, CYAN), line("Press Space or tap to start", 280, 28, GOLD)],
    { layer: "hud" },
  ),
  victory: group(
    [line("YOU MADE IT", 200, 72, GREEN), line("Press Space or tap to run again", 290, 28, GOLD)],
    { layer: "hud" },
  ),
};
