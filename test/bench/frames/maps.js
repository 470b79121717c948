// Tile maps, laid out the same for each engine.
import { LEVEL, TILE, range } from "../../../games/benchmark/scenes/layout.ts";

export const SIDES = { "map of 50": 50, "map of 1,000": 1000 };

/** A full floor, and a second layer with a tile in every fifth cell. 0 is none. */
export const layersOf = (side) => ({
  Floor: range(side, () => Array(side).fill(1)),
  Props: range(side, (row) => range(side, (column) => Number((column + 2 * row) % 5 === 0))),
});

/** The camera crosses the middle of the map, to and fro, at 240 units a second. */
export const cameraAt = (side, tick) => ({
  x: (side * TILE) / 2 + 4 * (Math.abs((tick % 240) - 120) - 60),
  y: (side * TILE) / 2,
});

export const floorRows = () =>
  range(200, (row) => Array(LEVEL.width / TILE).fill(Number(row % 4 === 0)));
