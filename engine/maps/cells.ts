import { invalid } from "../data/describe.ts";
import { add, sub, type Vector } from "../math/vec.ts";
import { MAX_PLACE } from "./grid/cells.ts";
import { cellLayerOf, mapOf, readCell, type LevelState, type Maps } from "./grid/edits.ts";
import { cellOf, middleOf } from "./grid/geometry.ts";
import { tileIn, tilesetOf } from "./grid/tiles.ts";
import type { CellLayer, MapProperties } from "./model.ts";

/** A cell by its column and row, or by a point of the world that lies in it. */
export type CellPlace = { column: number; row: number } | Vector;

/** One cell of a level as it is now. `x` and `y` are its middle in the world. */
export interface MapCell extends Vector {
  column: number;
  row: number;
  /** Its tile's number with the flips, or 0. */
  tile: number;
  /** Its IntGrid value, or 0. */
  value: number;
  /** Those of its tile. */
  type: string;
  properties: MapProperties;
}

/** Reads a cell of a layer. With the `level` entity, that is at its position and after its edits. */
export function cellAt(
  maps: Maps,
  layerName: string,
  place: CellPlace,
  level: LevelState = {},
): MapCell {
  const map = mapOf(maps, level);
  const layer = cellLayerOf(map, layerName);
  const { column, row } = locate(layer, level, place);
  const [tile, value] = readCell(layer, level, column, row);
  const tileset = tilesetOf(map.tilesets, tile);
  const { type = "", properties = {} } = tileset ? tileIn(tileset, tile) : {};
  const { x, y } = add(middleOf(layer.grid, column, row), originOf(layer, level));
  return { column, row, x, y, tile, value, type, properties };
}

export function locate(
  layer: CellLayer,
  level: LevelState,
  place: CellPlace,
): { column: number; row: number } {
  const { column, row } =
    "column" in place ? place : cellOf(layer.grid, sub(place, originOf(layer, level)));
  for (const at of [column, row]) {
    if (Number.isInteger(at) && Math.abs(at) < MAX_PLACE) continue;
    throw invalid(
      `A cell's column and row must be whole numbers within ${MAX_PLACE} of 0`,
      at,
      "Give those, or x and y.",
    );
  }
  return { column, row };
}

export function originOf({ offset }: CellLayer, { x = 0, y = 0 }: LevelState): Vector {
  return { x: x + offset.x, y: y + offset.y };
}
