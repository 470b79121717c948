import { eachWithin, within } from "../../data/text/damage.ts";
import type { Vector } from "../../math/vec.ts";
import type { BaseLayer, MapObject, MapProperties, MapValue } from "../model.ts";
import { Part, plainValue } from "../reading/part.ts";
import type { Project } from "./definitions.ts";

/** The grid that a point's cell is counted on. */
export interface Origin {
  readonly offset: Vector;
  readonly gridSize: number;
}

export function readEntity(
  part: Part,
  layer: BaseLayer,
  origin: Origin,
  project: Project,
): MapObject {
  const [x, y] = part.numbers("px", 2);
  const [pivotX, pivotY] = part.numbers("__pivot", 2);
  const width = part.number("width", undefined, 0);
  const height = part.number("height", undefined, 0);
  project.budget.spendObjects(1);
  return {
    id: part.text("iid"),
    name: part.text("__identifier"),
    type: part.text("__identifier"),
    properties: readFields(part, origin, project),
    layerName: layer.name,
    visible: layer.visible,
    shape: "box",
    x: origin.offset.x + x + (0.5 - pivotX) * width,
    y: origin.offset.y + y + (0.5 - pivotY) * height,
    rotation: 0,
    width,
    height,
    tags: eachWithin("__tags", part.fields.__tags ?? [], (tag) => new Part({ tag }).text("tag")),
  };
}

export function readFields(owner: Part, origin: Origin, project: Project): MapProperties {
  function readField(field: Part): [string, MapValue] {
    const type = field.text("__type");
    const itemType = /^Array<(.*)>$/.exec(type)?.[1];
    const given = field.fields.__value;
    const value = itemType
      ? eachWithin("__value", given, (item) => readValue(itemType, item, origin, project))
      : within("__value", () => readValue(type, given, origin, project));
    return [field.text("__identifier"), value];
  }
  return Object.fromEntries(owner.each("fieldInstances", readField));
}

function readValue(
  type: string,
  value: unknown,
  { offset, gridSize }: Origin,
  { files }: Project,
): MapValue {
  if (value === null || value === undefined) return null;
  switch (type) {
    case "EntityRef":
      return new Part(value).text("entityIid");
    case "Point": {
      const column = new Part(value).number("cx");
      const row = new Part(value).number("cy");
      return {
        x: offset.x + (column + 0.5) * gridSize,
        y: offset.y + (row + 0.5) * gridSize,
        column,
        row,
      };
    }
    case "FilePath":
      return files.resolve(files.root, new Part({ value }).text("value"));
    case "Int":
    case "Float":
      return typeof value === "number" ? value : new Part({ value }).number("value");
    case "Bool":
      return new Part({ value }).flag("value");
    default:
      return plainValue(value);
  }
}
