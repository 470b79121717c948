import { copyAt } from "../../../data/copy.ts";
import { kindOf, type Fields } from "../../../data/kinds.ts";
import { REFUSED, STATE, explain } from "../../../data/refusal.ts";
import type { AnyEntity } from "../../state/table.ts";
import { shadowOf } from "./bulk.ts";
import { fitsPart, shapeOf, type Part, type Shape } from "./shape.ts";

/** One entity's shadow while it is not in an archetype: before an add, or in an undo record. */
export interface PackedEntity {
  readonly shape: Shape;
  readonly numbers: number[];
  readonly leaves: unknown[];
}

/** Flattens a copy of `entity`. Trying the `likely` shape first saves working one out. */
export function pack(entity: AnyEntity, id: string, likely?: Shape): PackedEntity {
  try {
    const packed = (likely && flattenAs(likely, entity)) ?? flattenAs(shapeOf(entity), entity);
    if (!packed) throw REFUSED;
    return packed;
  } catch (error) {
    throw explain(error, entity, id, STATE);
  }
}

function flattenAs(shape: Shape, entity: AnyEntity): PackedEntity | undefined {
  const packed: PackedEntity = {
    shape,
    numbers: Array(shape.numbers),
    leaves: Array(shape.leaves),
  };
  const fits = shape.flat
    ? flattenFlat(shape.root, entity, packed)
    : flatten(shape.root, entity, packed);
  return fits ? packed : undefined;
}

/** `flatten` in one pass, for an entity with nothing nested. */
function flattenFlat({ keys, children }: Part, entity: Fields, packed: PackedEntity): boolean {
  let i = 0;
  for (const key in entity) {
    if (key !== keys[i]) return false;
    const part = children[i++];
    const value = entity[key];
    if (part.kind === "number" && typeof value === "number") packed.numbers[part.at] = value;
    else if (part.kind === "leaf" && typeof value === "string") packed.leaves[part.at] = value;
    else if (!flatten(part, value, packed)) return false;
  }
  return i === keys.length && kindOf(entity) === "object";
}

function flatten(part: Part, value: unknown, packed: PackedEntity): boolean {
  if (!fitsPart(part, value)) return false;
  if (part.kind === "number") packed.numbers[part.at] = value as number;
  else if (part.at >= 0) packed.leaves[part.at] = shadowOf(value, part.depth);
  for (let i = 0; i < part.children.length; i++) {
    if (!flatten(part.children[i], (value as Fields)[part.keys[i]], packed)) return false;
  }
  return true;
}

/**
 * Builds a value from the shadow that starts at `numbers[n]` and `leaves[l]`. Unless it is
 * `detached`, its typed arrays and bulk are the shadow's own, and must only be read.
 */
export function build(
  part: Part,
  numbers: ArrayLike<number>,
  n: number,
  leaves: readonly unknown[],
  l: number,
  detached: boolean,
): unknown {
  if (part.kind === "number") return numbers[n + part.at];
  if (part.at >= 0) return detached ? copyAt(leaves[l + part.at], 0) : leaves[l + part.at];
  const result = (part.kind === "array" ? [] : {}) as Fields;
  for (let i = 0; i < part.children.length; i++) {
    result[part.keys[i]] = build(part.children[i], numbers, n, leaves, l, detached);
  }
  return result;
}

export function unpack({ shape, numbers, leaves }: PackedEntity): AnyEntity {
  return build(shape.root, numbers, 0, leaves, 0, false) as AnyEntity;
}
