import type { Fields } from "../../data/kinds.ts";
import { Damage } from "../../data/text/damage.ts";
import type { Grid } from "../grid/geometry.ts";
import { NUMBER, tileIn, tilesetOf } from "../grid/tiles.ts";
import type { BaseLayer, MapObject, MapProperties, Tileset } from "../model.ts";
import { Part } from "../reading/part.ts";
import type { Budget } from "../reading/refusals.ts";
import { readProperties, typeOf, withDefaults, type Source } from "./properties.ts";
import { SHAPE_KEYS, readShape } from "./shapes.ts";

/** An object to copy from. Its `gid` is in the numbers of the map that uses it. */
export interface Template {
  readonly object: Part;
  readonly properties: MapProperties;
}

/** What a map's layers and objects are read with. */
export interface MapSource extends Source {
  readonly grid: Grid;
  readonly isInfinite: boolean;
  readonly tilesets: readonly Tileset[];
  /** By the name that the map has for each. */
  readonly templates: ReadonlyMap<string, Template>;
  readonly budget: Budget;
}

export function needTileset(tilesets: readonly Tileset[], number: number): Tileset {
  const tileset = tilesetOf(tilesets, number);
  if (tileset) return tileset;
  throw new Damage(`no tileset has the tile ${number & NUMBER}`);
}

/** An object has what its class, its tile and its template have, in that order, and then its own. */
export function readObject(
  own: Part,
  { name: layerName, offset, visible }: BaseLayer,
  source: MapSource,
): MapObject {
  const template = source.templates.get(own.text("template", ""));
  const object = template ? overlay(template.object, own) : own;
  const number = object.whole("gid", 0);
  const tileset = number === 0 ? undefined : needTileset(source.tilesets, number);
  const tile = tileset && tileIn(tileset, number);
  const type = typeOf(own) || (template && typeOf(template.object)) || tile?.type || "";
  const properties = {
    ...tile?.properties,
    ...template?.properties,
    ...readProperties(own, source),
  };
  const shape = readShape(object, source.grid, offset, tileset && { tileset, number });
  const corners = (shape.outline ?? shape.points)?.length ?? 0;
  source.budget.spendObjects(1 + corners + Object.keys(properties).length);
  return {
    id: String(own.whole("id", 0)),
    name: object.text("name", ""),
    type,
    properties: withDefaults(type, properties, source),
    layerName,
    visible: object.flag("visible", true) && visible,
    ...shape,
  };
}

function overlay(template: Part, own: Part): Part {
  const fields: Fields = { ...template.fields };
  if (SHAPE_KEYS.some((key) => own.has(key))) for (const key of SHAPE_KEYS) delete fields[key];
  return new Part({ ...fields, ...own.fields });
}
