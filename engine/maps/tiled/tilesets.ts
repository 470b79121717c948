import { isFields } from "../../data/kinds.ts";
import { Damage } from "../../data/text/damage.ts";
import type { Vector } from "../../math/vec.ts";
import { NUMBER } from "../grid/tiles.ts";
import type { MapObject, MapTile, Picture, Tileset } from "../model.ts";
import { Part } from "../reading/part.ts";
import { readColour, readProperties, typeOf, withDefaults, type Source } from "./properties.ts";
import { readShape } from "./shapes.ts";

/** Row by row, so that an index gives the place. */
const ALIGNMENTS = [
  ["topleft", "top", "topright"],
  ["left", "center", "right"],
  ["bottomleft", "bottom", "bottomright"],
].flat();

export function readPicture(part: Part, { files, path }: Source): Picture | undefined {
  const name = part.text("image", "");
  const colour = readColour(part, "transparentcolor");
  if (name === "") return undefined;
  return files.picture(path, name, colour ? parseInt(colour.slice(1, 7), 16) : undefined);
}

/** Its `first` is 1, until a map gives it a place. */
export function readTileset(part: Part, source: Source): Tileset {
  const picture = readPicture(part, source);
  const tileWidth = part.whole("tilewidth", undefined, picture ? 1 : 0);
  const tileHeight = part.whole("tileheight", undefined, picture ? 1 : 0);
  const margin = part.whole("margin", 0);
  const spacing = part.whole("spacing", 0);
  const fitting = (key: string, side: number): number =>
    Math.max(0, Math.floor((part.whole(key, 0) - margin + spacing) / (side + spacing)));
  const tiles = tilesOf(part).each("tiles", (tile) =>
    readTile(tile, source, tileWidth, tileHeight),
  );
  const count = picture
    ? Math.max(
        part.whole("tilecount", 0),
        fitting("imagewidth", tileWidth) * fitting("imageheight", tileHeight),
      )
    : tiles.reduce((most, { id }) => Math.max(most, id + 1), 0);
  const isScaled = part.choice("tilerendersize", ["tile", "grid"]) === "grid";
  const isStretched = part.choice("fillmode", ["stretch", "preserve-aspect-fit"]) === "stretch";
  const tileset: Tileset = {
    name: part.text("name", ""),
    first: 1,
    count: picture && count === 0 ? Infinity : count,
    picture,
    columns: undefined,
    tileWidth,
    tileHeight,
    margin,
    spacing,
    offset: part.part("tileoffset", (each) => ({ x: each.number("x", 0), y: each.number("y", 0) })),
    fit: isScaled ? (isStretched ? "stretch" : "contain") : "none",
    anchor: readAnchor(part),
    properties: withDefaults(part.text("class", ""), readProperties(part, source), source),
    tiles: new Map(tiles.map((tile) => [tile.id, tile])),
  };
  checkAnimations(tileset);
  return tileset;
}

/** Before Tiled 1.2, JSON had the tiles and their properties in two objects, by id. */
function tilesOf(part: Part): Part {
  const { tiles = {}, tileproperties = {} } = part.fields;
  if (!isFields(tiles) || !isFields(tileproperties)) return part;
  const merged = Object.keys({ ...tiles, ...tileproperties }).map((id) => ({
    ...new Part(tiles[id] ?? {}).fields,
    id,
    properties: tileproperties[id],
  }));
  return new Part({ tiles: merged });
}

function readAnchor(part: Part): Vector | undefined {
  const index = ALIGNMENTS.indexOf(part.choice("objectalignment", ["unspecified", ...ALIGNMENTS]));
  return index < 0 ? undefined : { x: (index % 3) / 2, y: Math.floor(index / 3) / 2 };
}

function readTile(part: Part, source: Source, tileWidth: number, tileHeight: number): MapTile {
  const picture = readPicture(part, source);
  const width = part.whole("width", 0) || part.whole("imagewidth", 0) || tileWidth || 1;
  const height = part.whole("height", 0) || part.whole("imageheight", 0) || tileHeight || 1;
  const frame = { x: part.whole("x", 0), y: part.whole("y", 0), width, height };
  return {
    id: part.whole("id", undefined, 0, NUMBER),
    type: typeOf(part),
    properties: withDefaults(typeOf(part), readProperties(part, source), source),
    width,
    height,
    shapes: part.part("objectgroup", (group) =>
      group.each("objects", (each) => readTileShape(each, source)),
    ),
    animation: part.each("animation", (each) => ({
      id: each.whole("tileid"),
      duration: each.whole("duration"),
    })),
    ...(picture && { picture }),
    ...(picture && part.has("width") && { frame }),
  };
}

function readTileShape(part: Part, source: Source): MapObject {
  return {
    id: String(part.whole("id", 0)),
    name: part.text("name", ""),
    type: typeOf(part),
    properties: withDefaults(typeOf(part), readProperties(part, source), source),
    layerName: "",
    visible: part.flag("visible", true),
    ...readShape(part, undefined, { x: 0, y: 0 }, undefined),
  };
}

function checkAnimations({ name, tiles, picture, count }: Tileset): void {
  for (const tile of tiles.values()) {
    const lost = tile.animation.find(({ id }) => !(picture ? id < count : tiles.has(id)));
    if (!lost) continue;
    throw new Damage(
      `tile ${tile.id} of "${name}" is animated with tile ${lost.id}, which it lacks`,
    );
  }
}
