import { noise } from "escapement";
import { graphics, group, particles, shape, sprite, text, type Views } from "escapement/browser";
import { Graphics } from "pixi.js";
import { ENEMIES } from "./enemies.ts";
import { FIELD, MAX_HEALTH, SCREEN, sheet, type Arena } from "./schema.ts";
import sheetUrl from "./sheet.svg?no-inline";

export const layers = { sky: { parallax: 0.35 }, world: {}, hud: { parallax: 0 } };

export const assets = {
  sheet: sheetUrl,
  spark: (): Graphics => new Graphics().circle(3, 3, 3).fill(0xffffff),
  shot: (): Graphics => new Graphics().roundRect(0, 0, 18, 6, 3).fill(0xffffff),
};

function drawStars(stars: Graphics): void {
  for (let i = 0; i < 220; i++) {
    const [x, y, size] = [noise(1, i), noise(2, i), noise(3, i)];
    stars.rect(600 + x * 700, 400 + y * 500, 1.8 + size, 1.8 + size);
  }
  stars.fill(0x56618a);
}

function drawGrid(grid: Graphics): void {
  for (let x = 0; x <= FIELD.width; x += 100) grid.rect(x, 0, 1.5, FIELD.height);
  for (let y = 0; y <= FIELD.height; y += 100) grid.rect(0, y, FIELD.width, 1.5);
  grid.fill(0x1a2136);
}

const animatedSprite = sprite("sheet", { sheet });
const middle = SCREEN.width / 2;
const line = { y: 26, fontSize: 20, fontWeight: "600" } as const;

export const views: Views<Arena> = {
  stars: graphics(drawStars, { layer: "sky" }),
  floor: graphics(drawGrid),
  sparks: particles("spark", (sparks) => sparks.rows!, { blendMode: "add" }),
  wall: shape({ fill: 0x232b44, stroke: 0x4a5788, strokeWidth: 2, corner: 4 }),
  portal: shape(({ enemy }) => ({
    radius: ENEMIES[enemy].radius + 6,
    stroke: ENEMIES[enemy].colour,
    strokeWidth: 3,
  })),
  shot: sprite("shot"),
  turret: shape({ points: [24, -5, 33, 0, 24, 5], fill: 0xffc857 }),
  player: animatedSprite,
  pickup: animatedSprite,
  drone: animatedSprite,
  darter: animatedSprite,
  gunner: animatedSprite,
  brute: animatedSprite,
  tally: group(
    [
      text(({ score, best }) => `${score}   best ${best}`, {
        ...line,
        x: 24,
        anchor: { x: 0, y: 0.5 },
      }),
      text(({ wave }) => (wave > 0 ? `Wave ${wave}` : ""), { ...line, x: middle }),
      text(({ health }) => (health > 0 ? "●".repeat(health).padEnd(MAX_HEALTH, "○") : ""), {
        ...line,
        x: SCREEN.width - 24,
        anchor: { x: 1, y: 0.5 },
        fill: 0x5ad1e6,
      }),
    ],
    { layer: "hud" },
  ),
  banner: group(
    [
      text(({ title }) => title, {
        x: middle,
        y: 220,
        fontSize: 84,
        fontWeight: "800",
        fill: 0xffc857,
      }),
      text(({ lines }) => lines, { x: middle, y: 290, anchor: { x: 0.5, y: 0 }, lineHeight: 36 }),
    ],
    { layer: "hud" },
  ),
};
