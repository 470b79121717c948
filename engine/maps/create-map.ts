import { checkOptions, invalid } from "../data/describe.ts";
import { damageAt } from "../data/text/damage.ts";
import type { TileMap } from "./model.ts";
import { Files } from "./reading/files.ts";
import { Part } from "./reading/part.ts";
import { readMap } from "./tiled/map.ts";
import { readTileset } from "./tiled/tilesets.ts";

/** The argument of `createMap`. */
export interface MapPlan {
  name?: string;
  /** The name of an asset, or a URL. Its tiles are numbered from 1, row by row. */
  picture: string;
  tileWidth: number;
  /** The default is `tileWidth`. */
  tileHeight?: number;
  margin?: number;
  spacing?: number;
  orientation?: "orthogonal" | "isometric" | "staggered";
  /** By name, from back to front. Each is rows of tile numbers, with 0 for none. */
  layers: Readonly<Record<string, readonly ArrayLike<number>[]>>;
}

const NAMES = [
  "name",
  "picture",
  "tileWidth",
  "tileHeight",
  "margin",
  "spacing",
  "orientation",
  "layers",
];

/** Makes a map from rows of numbers and one picture of tiles. */
export function createMap(plan: MapPlan): TileMap {
  checkOptions("createMap", plan, NAMES);
  const { name = "map", picture, tileWidth, tileHeight = tileWidth, margin, spacing } = plan;
  if (typeof picture !== "string" || picture === "") {
    throw invalid("picture must be an asset's name or a URL", picture);
  }
  const layers = Object.entries(plan.layers ?? {}).map(([name, rows]) => layerOf(name, rows));
  const size = { tilewidth: tileWidth, tileheight: tileHeight };
  const most = (side: "width" | "height"): number =>
    Math.max(0, ...layers.map((layer) => layer[side]));
  const fields = {
    ...size,
    orientation: plan.orientation ?? "orthogonal",
    width: most("width"),
    height: most("height"),
    layers,
  };
  const source = { path: name, files: new Files(name, (path) => fetch(path)), classes: new Map() };
  try {
    const tileset = readTileset(new Part({ ...size, image: picture, margin, spacing }), {
      ...source,
      path: "createMap",
    });
    const tilesets = [{ ...tileset, picture: { ...tileset.picture!, asset: picture } }];
    return readMap(name, new Part(fields), { ...source, tilesets, templates: new Map() });
  } catch (cause) {
    throw new TypeError(
      `Cannot make the map "${name}": ${damageAt(undefined, cause).describe()}.`,
      { cause },
    );
  }
}

function layerOf(name: string, rows: readonly ArrayLike<number>[]) {
  const width = rows?.[0]?.length;
  if (!Array.isArray(rows) || !(width > 0) || rows.some((row) => row?.length !== width)) {
    throw invalid(`Layer "${name}" must be rows of one length`, rows);
  }
  const data = rows.flatMap((row: ArrayLike<number>) => Array.from(row));
  return { type: "tilelayer", name, width, height: rows.length, data };
}
