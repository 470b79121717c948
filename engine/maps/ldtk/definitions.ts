import { Damage } from "../../data/text/damage.ts";
import { NUMBER, plainTile } from "../grid/tiles.ts";
import type { MapTile, Tileset } from "../model.ts";
import type { Files } from "../reading/files.ts";
import { plainValue, type Part } from "../reading/part.ts";
import { pastLimit, type Budget } from "../reading/refusals.ts";

/** What a project's levels are read with. Definitions are by their `uid`. */
export interface Project {
  readonly files: Files;
  readonly budget: Budget;
  readonly layers: ReadonlyMap<number, Part>;
  readonly tilesets: ReadonlyMap<number, Tileset>;
}

export function readDefinitions(defs: Part, files: Files): Pick<Project, "layers" | "tilesets"> {
  let first = 1;
  const tilesets = defs.each("tilesets", (part) => {
    const tileset = readTileset(part, first, files);
    first += tileset.count;
    if (first > NUMBER) throw pastLimit(NUMBER, "kinds of tile");
    return [part.whole("uid"), tileset] as const;
  });
  const layers = defs.each("layers", (part) => [part.whole("uid"), part] as const, true);
  return { layers: new Map(layers), tilesets: new Map(tilesets) };
}

export function definitionOf<T>(all: ReadonlyMap<number, T>, part: Part, key: string): T {
  const found = all.get(part.whole(key));
  if (found) return found;
  throw new Damage(`the project has no definition for its ${key}, ${part.whole(key)}`);
}

function readTileset(part: Part, first: number, files: Files): Tileset {
  const size = part.whole("tileGridSize", undefined, 1);
  const margin = part.whole("padding", 0);
  const spacing = part.whole("spacing", 0);
  // Unlike Tiled, LDtk counts a column that the picture's edge cuts.
  const fitting = (key: string): number =>
    Math.max(0, Math.ceil((part.whole(key) - 2 * margin) / (size + spacing)));
  const name = part.text("relPath", "");
  return {
    name: part.text("identifier"),
    first,
    count: fitting("pxWid") * fitting("pxHei"),
    picture: name === "" ? undefined : files.picture(files.root, name),
    columns: fitting("pxWid"),
    tileWidth: size,
    tileHeight: size,
    margin,
    spacing,
    offset: { x: 0, y: 0 },
    fit: "none",
    anchor: undefined,
    properties: {},
    tiles: readTiles(part, size),
  };
}

/** A tile's first enum tag is its type. All its tags, and its custom data, are properties. */
function readTiles(part: Part, size: number): Map<number, MapTile> {
  const tiles = new Map<number, MapTile>();
  const tileFor = (id: number): MapTile => tiles.get(id) ?? plainTile(id, size, size);
  part.each("enumTags", (tag) => {
    const name = tag.text("enumValueId");
    for (const id of [plainValue(tag.fields.tileIds ?? [])].flat() as number[]) {
      const tile = tileFor(id);
      tiles.set(id, {
        ...tile,
        type: tile.type || name,
        properties: { ...tile.properties, [name]: true },
      });
    }
  });
  part.each("customData", (each) => {
    const tile = tileFor(each.whole("tileId"));
    tiles.set(tile.id, { ...tile, properties: { ...tile.properties, data: each.text("data") } });
  });
  return tiles;
}
