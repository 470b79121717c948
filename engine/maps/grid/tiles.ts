import type { MapTile, Tileset } from "../model.ts";
import type { Grid } from "./geometry.ts";

// A tile's number has its flips in its top four bits, as in Tiled.
export const FLIP_X = 0x80000000;
export const FLIP_Y = 0x40000000;
/** On hexagons this is a turn of 60°. */
const FLIP_DIAGONAL = 0x20000000;
const TURN_120 = 0x10000000;
export const NUMBER = 0x0fffffff;

/** The cosine and the sine of 0°, 60°, 120° and 180°. */
const TURNS = [
  [1, 0],
  [0.5, Math.sqrt(0.75)],
  [-0.5, Math.sqrt(0.75)],
  [-1, 0],
];

/** Takes (x, y) to (ax + cy + tx, bx + dy + ty). */
export interface Transform {
  a: number;
  b: number;
  c: number;
  d: number;
  tx: number;
  ty: number;
}

/** The tileset that has a tile. They are in the order of their numbers. */
export function tilesetOf(tilesets: readonly Tileset[], number: number): Tileset | undefined {
  const tileset = tilesets.findLast(({ first }) => first <= (number & NUMBER));
  if (!tileset) return undefined;
  const id = (number & NUMBER) - tileset.first;
  return (tileset.picture ? id < tileset.count : tileset.tiles.has(id)) ? tileset : undefined;
}

export function tileIn(tileset: Tileset, number: number): MapTile {
  const id = (number & NUMBER) - tileset.first;
  return tileset.tiles.get(id) ?? plainTile(id, tileset.tileWidth, tileset.tileHeight);
}

export function plainTile(id: number, width: number, height: number): MapTile {
  return { id, type: "", properties: {}, width, height, shapes: [], animation: [] };
}

/** From the pixels of a tile of that size to where they are drawn, from the bottom left corner of its cell. */
export function placeTile(
  grid: Grid,
  { fit, offset }: Tileset,
  number: number,
  { width, height }: { width: number; height: number },
): Transform {
  const boxWidth = fit === "none" ? width : grid.tileWidth;
  const boxHeight = fit === "none" ? height : grid.tileHeight;
  const least = Math.min(boxWidth / width, boxHeight / height);
  const scaleX = fit === "contain" ? least : boxWidth / width;
  const scaleY = fit === "contain" ? least : boxHeight / height;
  const flipX = number & FLIP_X ? -1 : 1;
  const flipY = number & FLIP_Y ? -1 : 1;
  let x = offset.x * scaleX + boxWidth / 2;
  let y = offset.y * scaleY - boxHeight / 2;
  let [a, b, c, d] = [flipX * scaleX, 0, 0, flipY * scaleY];
  if (grid.orientation === "hexagonal") {
    const [cos, sin] = TURNS[(number & FLIP_DIAGONAL ? 1 : 0) + (number & TURN_120 ? 2 : 0)];
    [a, b, c, d] = [a * cos, a * sin, -d * sin, d * cos];
  } else if (number & FLIP_DIAGONAL) {
    [a, b, c, d] = [0, flipY * scaleX, flipX * scaleY, 0];
    x += (boxHeight - boxWidth) / 2;
    y += (boxHeight - boxWidth) / 2;
  }
  return { a, b, c, d, tx: x - (a * width + c * height) / 2, ty: y - (b * width + d * height) / 2 };
}
