import { checkFunction, checkOptions } from "../data/describe.ts";
import type { PathGrid } from "../kit/movement/find-path.ts";
import { add, sub } from "../math/vec.ts";
import { originOf } from "./cells.ts";
import { cellLayerOf, mapOf, readCell, type LevelState, type Maps } from "./grid/edits.ts";
import { cellOf, middleOf } from "./grid/geometry.ts";
import { tileIn, tilesetOf } from "./grid/tiles.ts";
import type { MapTile } from "./model.ts";

/** The third argument of `mapGrid`. */
export interface MapGridOptions {
  /** The cost of a cell with that tile and IntGrid value. By default a cell is blocked if it would be a wall. */
  cost?: (cell: { tile: MapTile | undefined; value: number }) => number;
  /** The level whose position and edits count. */
  level?: LevelState;
}

/** A layer as a grid for `findPath`. It copies nothing, so make one where you need it. */
export function mapGrid(maps: Maps, layerName: string, options: MapGridOptions = {}): PathGrid {
  checkOptions("mapGrid", options, ["cost", "level"]);
  const { cost, level = {} } = options;
  if (cost !== undefined) checkFunction("cost", cost);
  const map = mapOf(maps, level);
  const layer = cellLayerOf(map, layerName);
  const { grid } = layer;
  if (grid.orientation === "staggered" || grid.orientation === "hexagonal") {
    throw new TypeError(
      `Paths need an orthogonal or an isometric map, and "${map.name}" is ${grid.orientation}.`,
    );
  }
  const origin = originOf(layer, level);
  return {
    columns: grid.columns,
    rows: grid.rows,
    costAt(column, row) {
      const [number, value] = readCell(layer, level, column, row);
      if (!cost) return (layer.values ? value : number) === 0 ? 1 : Infinity;
      const tileset = tilesetOf(map.tilesets, number);
      return cost({ tile: tileset && tileIn(tileset, number), value });
    },
    cellAt: (point) => cellOf(grid, sub(point, origin)),
    middleOf: (column, row) => add(middleOf(grid, column, row), origin),
  };
}
