import { Damage } from "../../data/text/damage.ts";
import { clamp } from "../../math/scalar.ts";
import { Cells, MAX_PLACE } from "../grid/cells.ts";
import { NUMBER } from "../grid/tiles.ts";
import type { BaseLayer, CellLayer, ImageLayer, MapLayer } from "../model.ts";
import type { Part } from "../reading/part.ts";
import { MAX_DEPTH, pastLimit } from "../reading/refusals.ts";
import { readCells } from "./cell-data.ts";
import { needTileset, readObject, type MapSource } from "./objects.ts";
import { readColour, readProperties, withDefaults } from "./properties.ts";
import { readPicture } from "./tilesets.ts";

/** The layers of a map or a group, which passes `outer` on to them. */
export function readLayers(parent: Part, outer: BaseLayer, source: MapSource): MapLayer[] {
  if (outer.groups.length > MAX_DEPTH) throw pastLimit(MAX_DEPTH, "levels of nesting");
  function readLayer(part: Part): MapLayer[] {
    const base = readBase(part, outer, source);
    const { name, groups } = base;
    source.budget.spendObjects(1 + Object.keys(base.properties).length);
    part.text("type");
    switch (part.choice("type", ["tilelayer", "objectgroup", "imagelayer", "group"])) {
      case "group":
        return readLayers(part, { ...base, groups: [...groups, name] }, source);
      case "imagelayer":
        return [readImageLayer(part, base, source)];
      case "objectgroup": {
        const objects = part.each("objects", (each) => readObject(each, base, source));
        return [{ ...base, kind: "objects", objects }];
      }
      default:
        return [readTileLayer(part, base, source)];
    }
  }
  return parent.each("layers", readLayer, outer.groups.length === 0).flat();
}

function readBase(part: Part, outer: BaseLayer, source: MapSource): BaseLayer {
  const tint = readColour(part, "tintcolor") ?? "#ffffff";
  const tintAlpha = parseInt(tint.slice(7) || "ff", 16) / 255;
  const type = part.text("class", "");
  const mode = part.choice("mode", ["normal", "add", "multiply", "screen"]);
  return {
    name: part.text("name", ""),
    type,
    groups: outer.groups,
    properties: {
      ...outer.properties,
      ...withDefaults(type, readProperties(part, source), source),
    },
    visible: part.flag("visible", true) && outer.visible,
    alpha: outer.alpha * clamp(part.number("opacity", 1), 0, 1) * tintAlpha,
    tint: multiply(outer.tint, parseInt(tint.slice(1, 7), 16)),
    blendMode: mode === "normal" ? outer.blendMode : mode,
    offset: {
      x: outer.offset.x + part.number("offsetx", 0),
      y: outer.offset.y + part.number("offsety", 0),
    },
    parallax: {
      ...outer.parallax,
      x: outer.parallax.x * part.number("parallaxx", 1),
      y: outer.parallax.y * part.number("parallaxy", 1),
    },
  };
}

function multiply(a: number, b: number): number {
  const channel = (shift: number): number =>
    Math.round((((a >> shift) & 255) * ((b >> shift) & 255)) / 255) << shift;
  return channel(16) | channel(8) | channel(0);
}

function readImageLayer(part: Part, base: BaseLayer, source: MapSource): ImageLayer {
  return {
    ...base,
    kind: "image",
    // Before Tiled 0.15, `x` and `y` were the offset.
    offset: { x: base.offset.x + part.number("x", 0), y: base.offset.y + part.number("y", 0) },
    picture: readPicture(part, source),
    frame: undefined,
    scale: { x: 1, y: 1 },
    repeatX: part.flag("repeatx"),
    repeatY: part.flag("repeaty"),
  };
}

function readTileLayer(layer: Part, base: BaseLayer, source: MapSource): CellLayer {
  const { budget, grid, tilesets } = source;
  const tiles = new Cells(budget.spendChunk);
  const checked = new Set<number>();
  let count = 0;

  function fill(holder: Part): void {
    const left = holder.whole("x", 0, -MAX_PLACE, MAX_PLACE);
    const top = holder.whole("y", 0, -MAX_PLACE, MAX_PLACE);
    const width = holder.whole("width");
    const height = holder.whole("height");
    budget.spendCells(width * height);
    if (Math.max(left + width, top + height) > MAX_PLACE) {
      throw pastLimit(MAX_PLACE, "columns or rows");
    }
    if (width * height === 0) throw new Damage("its width or its height is 0");
    readCells(layer, holder, width * height).forEach((number, index) => {
      if ((number & NUMBER) === 0) return;
      if (!checked.has(number)) needTileset(tilesets, number);
      checked.add(number);
      tiles.set(left + (index % width), top + Math.floor(index / width), number);
      count++;
    });
  }

  const { data = "" } = layer.fields;
  const isBlank = typeof data === "string" ? data.trim() === "" : (data as unknown[])?.length === 0;
  if (layer.has("chunks")) layer.each("chunks", fill);
  else if (!(source.isInfinite && isBlank)) fill(layer);
  const none = { stacks: new Map(), values: undefined, valueNames: new Map(), shift: 0 };
  return { ...base, kind: "tiles", count, grid, tiles, ...none };
}
