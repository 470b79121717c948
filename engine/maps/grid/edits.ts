import { choices, invalid } from "../../data/describe.ts";
import type { CellLayer, MapLayer, TileMap } from "../model.ts";
import { CHUNK, indexInChunk } from "./cells.ts";

/** An entity that stands for a map, whose pixel 0, 0 is at its position. */
export interface Level {
  x?: number;
  y?: number;
  /** Its place in the order of drawing. */
  z?: number;
  /** The name of its map, or the `id` of an LDtk level, if its type has several. */
  map?: string;
  /** Set by `tileLevel`: for each chunk of a layer, the index, the tile and the value of each changed cell. */
  edits?: Record<string, number[]>;
}

/** A level, to read. */
export type LevelState = Readonly<Omit<Level, "edits">> & {
  readonly edits?: Readonly<Record<string, readonly number[]>>;
};

/** The cells of one chunk, as the edits leave them. */
export interface Chunk {
  readonly tiles: Uint32Array | undefined;
  readonly values: Uint32Array | undefined;
}

export type Maps = TileMap | readonly TileMap[];

export function listOf(owner: string, maps: Maps): readonly TileMap[] {
  const list = [maps].flat();
  if (list.length > 0 && list.every((map) => Array.isArray(map?.layers))) return list;
  const fix = "Await loadTiled, or take the levels of what loadLdtk gives.";
  throw invalid(`${owner} needs a map, or a list of them`, maps, fix);
}

export function mapOf(maps: Maps, level: LevelState): TileMap {
  if ("layers" in maps) return maps;
  const map = maps.find(
    (each) => each.name === level.map || ("id" in each && each.id === level.map),
  );
  if (map) return map;
  throw invalid(`A level's map must be one of ${choices(maps.map(({ name }) => name))}`, level.map);
}

export function layerOf(map: TileMap, name: string): MapLayer | undefined {
  const exact = map.layers.filter((layer) => pathOf(layer) === name);
  const named = exact.length > 0 ? exact : map.layers.filter((layer) => layer.name === name);
  const withCells = named.filter((layer) => "grid" in layer);
  const found = withCells.length > 0 ? withCells : named;
  if (found.length < 2) return found[0];
  throw new TypeError(
    `The map "${map.name}" has several layers called "${name}". Write its groups before it, or rename one.`,
  );
}

export function cellLayerOf(map: TileMap, name: string): CellLayer {
  const layer = layerOf(map, name);
  if (layer && "grid" in layer) return layer;
  const names = choices(map.layers.filter((each) => "grid" in each).map(pathOf));
  throw invalid(`A layer of cells of the map "${map.name}" must be one of ${names}`, name);
}

/** Layers of one name are told apart by their groups, as `"Cave/Ground"`. */
export function isCalled(
  layer: { name: string; groups: readonly string[] },
  name: string,
): boolean {
  return layer.name === name || pathOf(layer) === name;
}

function pathOf({ name, groups }: { name: string; groups: readonly string[] }): string {
  return groups.length > 0 ? `${groups.join("/")}/${name}` : name;
}

/** It names the layer, so that a save outlasts a new layer in the map. */
export function editKey(layer: CellLayer, { map = "" }: LevelState, x: number, y: number): string {
  return `${x},${y},${map}/${pathOf(layer)}`;
}

export function editedChunks(level: LevelState, layer: CellLayer): { x: number; y: number }[] {
  return Object.keys(level.edits ?? {}).flatMap((key) => {
    const [x, y] = key.split(",", 2).map(Number);
    return key === editKey(layer, level, x, y) ? [{ x, y }] : [];
  });
}

export function chunkOf(layer: CellLayer, level: LevelState, x: number, y: number): Chunk {
  const edits = level.edits?.[editKey(layer, level, x, y)];
  const chunk = { tiles: layer.tiles.chunkAt(x, y), values: layer.values?.chunkAt(x, y) };
  if (!edits) return chunk;
  const tiles = chunk.tiles?.slice() ?? new Uint32Array(CHUNK * CHUNK);
  const values = chunk.values?.slice() ?? new Uint32Array(CHUNK * CHUNK);
  for (let i = 0; i < edits.length; i += 3) {
    tiles[edits[i]] = edits[i + 1];
    values[edits[i]] = edits[i + 2];
  }
  return { tiles, values };
}

export function readCell(
  layer: CellLayer,
  level: LevelState,
  column: number,
  row: number,
): [tile: number, value: number] {
  const edits = level.edits?.[editKey(layer, level, column >> 5, row >> 5)] ?? [];
  const at = findEdit(edits, indexInChunk(column, row));
  if (at < edits.length) return [edits[at + 1], edits[at + 2]];
  return [layer.tiles.get(column, row), layer.values?.get(column, row) ?? 0];
}

/** A cell that is as the map has it again leaves the state. */
export function writeCell(
  layer: CellLayer,
  level: Level,
  column: number,
  row: number,
  [tile, value]: [number, number],
): void {
  const key = editKey(layer, level, column >> 5, row >> 5);
  const index = indexInChunk(column, row);
  const edits = Array.from(level.edits?.[key] ?? []);
  const [mapTile, mapValue] = readCell(layer, {}, column, row);
  const edit = tile === mapTile && value === mapValue ? [] : [index, tile, value];
  edits.splice(findEdit(edits, index), 3, ...edit);
  level.edits ??= {};
  if (edits.length > 0) level.edits[key] = edits;
  else delete level.edits[key];
}

function findEdit(edits: readonly number[], index: number): number {
  let at = 0;
  while (at < edits.length && edits[at] !== index) at += 3;
  return at;
}
