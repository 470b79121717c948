import { checkOptions, invalid } from "../data/describe.ts";
import { Hasher } from "../data/hash.ts";
import type { Vector } from "../math/vec.ts";
import type { Api, ReadyMade } from "../store/index.ts";
import { locate, type CellPlace } from "./cells.ts";
import {
  cellLayerOf,
  editedChunks,
  listOf,
  mapOf,
  readCell,
  writeCell,
  type Level,
  type Maps,
} from "./grid/edits.ts";
import { tilesetOf } from "./grid/tiles.ts";
import {
  COLLIDER_OPTIONS,
  ColliderSource,
  valueOf,
  type ColliderOptions,
} from "./walls/colliders.ts";
import type { MapCollider } from "./walls/merge.ts";

/** Some of a level's walls. */
export interface WallOptions extends ColliderOptions {
  /** The type of their entities. The default is `"wall"`. */
  type?: string;
  /** Their collision layer. */
  layer?: string;
  /** Makes them walls for `physicsSystem` too. */
  body?: "fixed";
}

/** The events of `tileLevel`, for a game that declares its own. */
export interface LevelEvents {
  /** What it leaves out stays as it is, and 0 empties a cell. */
  setTile: CellPlace & { layer: string; tile?: number; value?: number | string };
  /** Makes the walls anew, for a map that is not the one that they came from. */
  rebuildWalls: void;
}

type Owner = Level & { readonly id: string };
type Wall = MapCollider & { id: string; type: string; layer?: string };

/**
 * The behaviour of an entity that stands for a map. It keeps the changed tiles, and an entity for each
 * wall. Walls are merged within each chunk of 32 by 32 cells, so an edit redoes those of one chunk.
 */
export function tileLevel(
  maps: Maps,
  options: { walls?: readonly WallOptions[] } = {},
): ReadyMade<Owner> {
  checkOptions("tileLevel", options, ["walls"]);
  const { walls = [] } = options;
  if (!Array.isArray(walls as unknown)) {
    throw invalid("walls must be a list", walls, 'Write [{ from: "Ground" }].');
  }
  for (const each of walls) {
    checkOptions("Each of walls", each, [...COLLIDER_OPTIONS, "type", "layer", "body"]);
  }
  const sources = new Map(
    listOf("tileLevel", maps).map((map) => [
      map,
      walls.map((each) => new ColliderSource(map, each)),
    ]),
  );

  /** A wall's id comes from its shape, so one that an edit leaves alone stays. */
  function wallsIn(level: Owner, index: number, chunks: Vector[]): Map<string, Wall> {
    const { type = "wall", layer, body } = walls[index];
    const source = sources.get(mapOf(maps, level))![index];
    const prefix = `${level.id}/wall/${index}/${chunks.map(({ x, y }) => `${x},${y}`).join()}/`;
    const entries = source.collidersIn(chunks, level).map((collider) => {
      const id = prefix + new Hasher().add(collider).digest();
      const place = { x: collider.x + (level.x ?? 0), y: collider.y + (level.y ?? 0) };
      return [
        id,
        {
          id,
          type,
          ...collider,
          ...place,
          ...(layer !== undefined && { layer }),
          ...(body && { body }),
        },
      ] as const;
    });
    return new Map(entries);
  }

  function wallsOf(level: Owner): Wall[] {
    return sources.get(mapOf(maps, level))!.flatMap((source, index) => {
      const { layer } = source;
      const chunks = layer ? [...source.chunks(), ...editedChunks(level, layer)] : [];
      const distinct = new Map(chunks.map((chunk) => [`${chunk.x},${chunk.y}`, [chunk]]));
      const parts = layer ? [...distinct.values()] : [[]];
      return parts.flatMap((part) => [...wallsIn(level, index, part).values()]);
    });
  }

  function addWalls(level: Owner, _: unknown, api: Api): void {
    for (const wall of wallsOf(level)) api.notify("add", wall);
  }

  /** Some walls may still wait in the queue, and some in the state may be from another map. */
  function removeWalls(level: Owner, _: unknown, api: Api): void {
    const present = walls.flatMap(({ type = "wall" }) => api.query({ type }));
    const ids = new Set([...present, ...wallsOf(level)].map(({ id }) => id));
    for (const id of ids) if (id.startsWith(`${level.id}/wall/`)) api.notify("remove", id);
  }

  function setTile(level: Owner, edit: LevelEvents["setTile"], api: Api): void {
    checkOptions("setTile", edit, ["layer", "column", "row", "x", "y", "tile", "value"]);
    const map = mapOf(maps, level);
    const layer = cellLayerOf(map, edit.layer);
    const { column, row } = locate(layer, level, edit);
    const [oldTile, oldValue] = readCell(layer, level, column, row);
    const { tile = oldTile } = edit;
    if (tile !== 0 && !(tile >>> 0 === tile && tilesetOf(map.tilesets, tile))) {
      throw invalid("A tile must be 0, or the number of one in the map's tilesets", tile);
    }
    const value = edit.value === undefined ? oldValue : valueOf(layer, edit.value);
    const wallsNow = (): Map<string, Wall> =>
      new Map(
        sources
          .get(map)!
          .flatMap((source, index) =>
            source.layer === layer
              ? [...wallsIn(level, index, [{ x: column >> 5, y: row >> 5 }])]
              : [],
          ),
      );
    const before = wallsNow();
    writeCell(layer, level, column, row, [tile, value]);
    const after = wallsNow();
    for (const id of before.keys()) if (!after.has(id)) api.notify("remove", id);
    for (const wall of after.values()) if (!before.has(wall.id)) api.notify("add", wall);
  }

  return {
    create: addWalls,
    destroy: removeWalls,
    setTile,
    rebuildWalls(level: Owner, _: unknown, api: Api): void {
      removeWalls(level, _, api);
      addWalls(level, _, api);
    },
  } as ReadyMade<Owner>;
}
