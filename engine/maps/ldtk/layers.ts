import { Damage, within } from "../../data/text/damage.ts";
import { clamp } from "../../math/scalar.ts";
import type { Vector } from "../../math/vec.ts";
import { Cells, MAX_PLACE, keyOf } from "../grid/cells.ts";
import { squareGrid, type Grid } from "../grid/geometry.ts";
import { FLIP_X, FLIP_Y } from "../grid/tiles.ts";
import type { BaseLayer, CellLayer, ImageLayer, MapLayer, StackedTile, Tileset } from "../model.ts";
import { baseLayer } from "../reading/base-layer.ts";
import type { Part } from "../reading/part.ts";
import { lacking, pastLimit } from "../reading/refusals.ts";
import { definitionOf, type Project } from "./definitions.ts";
import { readEntity } from "./entities.ts";

type Tiles = Pick<CellLayer, "count" | "tiles" | "stacks" | "shift">;

/** Adds the layer's tileset to `used`. */
export function readLayer(
  part: Part,
  middle: Vector,
  project: Project,
  used: Set<Tileset>,
): MapLayer {
  const definition = definitionOf(project.layers, part, "layerDefUid");
  const type = part.choice("__type", ["Tiles", "AutoLayer", "IntGrid", "Entities"]);
  const gridSize = part.whole("__gridSize", undefined, 1);
  const base: BaseLayer = {
    ...baseLayer(part.text("__identifier")),
    type,
    visible: part.flag("visible", true),
    alpha: clamp(part.number("__opacity", 1), 0, 1),
    offset: { x: part.number("__pxTotalOffsetX", 0), y: part.number("__pxTotalOffsetY", 0) },
    parallax: readParallax(definition, middle),
  };
  if (type === "Entities") {
    const origin = { offset: base.offset, gridSize };
    const objects = part.each(
      "entityInstances",
      (each) => readEntity(each, base, origin, project),
      true,
    );
    return { ...base, kind: "objects", objects };
  }
  const size = (key: string): number => part.whole(key, undefined, 0, MAX_PLACE);
  const grid = squareGrid(size("__cWid"), size("__cHei"), gridSize, gridSize);
  project.budget.spendCells(grid.columns * grid.rows);
  const tileset = part.has("__tilesetDefUid")
    ? definitionOf(project.tilesets, part, "__tilesetDefUid")
    : undefined;
  if (tileset?.picture) used.add(tileset);
  const names = definition.each(
    "intGridValues",
    (each) => [each.text("identifier", ""), each.whole("value")] as const,
  );
  return {
    ...base,
    kind: type === "IntGrid" && !tileset ? "grid" : "tiles",
    grid,
    ...readTiles(part, definition, tileset, gridSize, project),
    values:
      type === "IntGrid" ? within("intGridCsv", () => readValues(part, grid, project)) : undefined,
    valueNames: new Map(names.filter(([name]) => name !== "")),
  };
}

/** LDtk's factor is how far a layer lags, and it may shrink the layer toward the level's corner. */
function readParallax(definition: Part, middle: Vector): BaseLayer["parallax"] {
  const x = 1 - definition.number("parallaxFactorX", 0);
  const y = 1 - definition.number("parallaxFactorY", 0);
  if (x === 1 || !definition.flag("parallaxScaling")) return { x, y, origin: middle, scale: 1 };
  return { x, y, origin: { x: 0, y: 0 }, scale: Math.max(0.01, x) };
}

function readValues(part: Part, { columns, rows }: Grid, { budget }: Project): Cells {
  const list = part.fields.intGridCsv;
  if (!Array.isArray(list) || list.length !== columns * rows) {
    throw new Damage(`it does not have the ${columns * rows} cells of its size`);
  }
  const values = new Cells(budget.spendChunk);
  list.forEach((value: unknown, index) => {
    if (typeof value !== "number" || value >>> 0 !== value) {
      throw new Damage(`cell ${index} has no whole number`);
    }
    if (value > 0) values.set(index % columns, Math.floor(index / columns), value);
  });
  return values;
}

function readTiles(
  layer: Part,
  definition: Part,
  tileset: Tileset | undefined,
  gridSize: number,
  project: Project,
): Tiles {
  const tiles = new Cells(project.budget.spendChunk);
  const stacks = new Map<number, StackedTile[]>();
  let count = 0;
  let shift = 0;

  function place(part: Part, pivot: Vector): void {
    if (!tileset) throw new Damage("its layer has no tileset");
    if (!tileset.picture) {
      throw lacking(`the tileset "${tileset.name}", whose picture is inside LDtk`);
    }
    const [left, top] = part.numbers("px", 2);
    const column = Math.round(left / gridSize);
    const row = Math.round(top / gridSize);
    if (Math.max(Math.abs(column), Math.abs(row)) >= MAX_PLACE) {
      throw pastLimit(MAX_PLACE, "columns or rows");
    }
    const flips = part.whole("f", 0, 0, 3);
    const tile =
      tileset.first + idOf(part, tileset) + (flips & 1 ? FLIP_X : 0) + (flips & 2 ? FLIP_Y : 0);
    // LDtk places a tile by its top, and a cell holds it by its foot.
    const x = left - column * gridSize + pivot.x * (gridSize - tileset.tileWidth);
    const y =
      top + tileset.tileHeight - (row + 1) * gridSize + pivot.y * (gridSize - tileset.tileHeight);
    const key = keyOf(column, row);
    if (!stacks.has(key)) stacks.set(key, []);
    stacks.get(key)!.push({ tile, x, y, alpha: clamp(part.number("a", 1), 0, 1), order: count++ });
    tiles.set(column, row, tile);
    shift = Math.max(shift, Math.abs(x), Math.abs(y));
  }

  // The place of an auto-layer's tile has its rule's pivot in it already.
  const pivot = { x: definition.number("tilePivotX", 0), y: definition.number("tilePivotY", 0) };
  layer.each("autoLayerTiles", (part) => place(part, { x: 0, y: 0 }), true);
  layer.each("gridTiles", (part) => place(part, pivot), true);
  return { count, tiles, stacks, shift };
}

function idOf(part: Part, { margin, spacing, tileWidth, columns = 0, count }: Tileset): number {
  const [column, row] = part
    .numbers("src", 2)
    .map((at) => Math.round((at - margin) / (tileWidth + spacing)));
  const id = row * columns + column;
  if (column >= 0 && column < columns && id >= 0 && id < count) return id;
  throw new Damage("it lies outside its tileset");
}

export function readBackground(level: Part, { files }: Project): ImageLayer[] {
  const name = level.text("bgRelPath", "");
  if (name === "" || !level.has("__bgPos")) return [];
  const isRepeated = level.fields.bgPos === "Repeat";
  return level.part("__bgPos", (position) => {
    const [left, top] = position.numbers("topLeftPx", 2);
    const [scaleX, scaleY] = position.numbers("scale", 2);
    const [x, y, width, height] = position.numbers("cropRect", 4);
    const layer: ImageLayer = {
      ...baseLayer("Background"),
      kind: "image",
      offset: { x: left, y: top },
      picture: files.picture(files.root, name),
      frame: isRepeated ? undefined : { x, y, width, height },
      scale: { x: scaleX, y: scaleY },
      repeatX: isRepeated,
      repeatY: isRepeated,
      ...(isRepeated && { end: { x: level.whole("pxWid") - left, y: level.whole("pxHei") - top } }),
    };
    return [layer];
  });
}
