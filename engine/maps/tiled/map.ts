import { sizeOf, type Grid } from "../grid/geometry.ts";
import type { MapLayer, TileMap } from "../model.ts";
import { baseLayer } from "../reading/base-layer.ts";
import type { Part } from "../reading/part.ts";
import { Budget } from "../reading/refusals.ts";
import { readLayers } from "./layers.ts";
import type { MapSource } from "./objects.ts";
import { readColour, readProperties, withDefaults } from "./properties.ts";

/** Reads a map whose tilesets and templates have been read. */
export function readMap(
  name: string,
  part: Part,
  given: Omit<MapSource, "grid" | "isInfinite" | "budget">,
): TileMap {
  const grid = readGrid(part);
  const source = { ...given, grid, isInfinite: part.flag("infinite"), budget: new Budget() };
  const origin = { x: part.number("parallaxoriginx", 0), y: part.number("parallaxoriginy", 0) };
  const root = { ...baseLayer(""), parallax: { x: 1, y: 1, origin, scale: 1 } };
  const layers = readLayers(part, root, source);
  numberObjects(layers);
  return {
    name,
    ...sizeOf(grid),
    background: readColour(part, "backgroundcolor"),
    properties: withDefaults(part.text("class", ""), readProperties(part, source), source),
    layers,
    objects: layers.flatMap((layer) => (layer.kind === "objects" ? layer.objects : [])),
    tilesets: source.tilesets,
  };
}

function readGrid(part: Part): Grid {
  part.text("orientation");
  const orientation = part.choice("orientation", [
    "orthogonal",
    "isometric",
    "staggered",
    "hexagonal",
  ]);
  const least = orientation === "orthogonal" ? 1 : 2;
  return {
    orientation,
    columns: part.whole("width"),
    rows: part.whole("height"),
    tileWidth: part.whole("tilewidth", undefined, least, 0xffff),
    tileHeight: part.whole("tileheight", undefined, least, 0xffff),
    side: orientation === "hexagonal" ? part.whole("hexsidelength", 0) : 0,
    staggerAxis: part.choice("staggeraxis", ["y", "x"]),
    shifted: part.choice("staggerindex", ["odd", "even"]) === "odd" ? 1 : 0,
    renderOrder: part.choice("renderorder", ["right-down", "right-up", "left-down", "left-up"]),
  };
}

/** Old files have objects without an id, and Tiled gives those the next free ones. */
function numberObjects(layers: readonly MapLayer[]): void {
  const objects: { id: string }[] = layers.flatMap((layer) =>
    layer.kind === "objects" ? layer.objects : [],
  );
  let last = objects.reduce((most, { id }) => Math.max(most, Number(id)), 0);
  for (const object of objects) if (object.id === "0") object.id = String(++last);
}
