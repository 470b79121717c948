import { isDictionary, kindOf, type Fields } from "../../../data/kinds.ts";
import { REFUSED } from "../../../data/refusal.ts";

/**
 * Where one value of an entity lives in its flat shadow.
 *
 * | kind     | what it is                            | its shadow                     |
 * | -------- | ------------------------------------- | ------------------------------ |
 * | `number` |                                       | `numbers[at]`                  |
 * | `leaf`   | any other primitive, date or function | `leaves[at]`                   |
 * | `object` | a small plain object                  | its children                   |
 * | `array`  | a short array                         | its children                   |
 * | `typed`  | a typed array                         | a memory copy, in `leaves[at]` |
 * | `bulk`   | a map, a set, or anything large       | a deep copy, in `leaves[at]`   |
 */
export interface Part {
  readonly kind: "number" | "leaf" | "object" | "array" | "typed" | "bulk";
  readonly at: number;
  /** For a nested container, its index among the containers that the entity owns. */
  readonly owned: number;
  readonly depth: number;
  readonly keys: readonly (string | number)[];
  readonly children: readonly Part[];
}

/** The layout that entities with the same keys and kinds of value share. */
export interface Shape {
  readonly root: Part;
  /** Equal for equal layouts. */
  readonly signature: string;
  readonly numbers: number;
  readonly leaves: number;
  readonly owned: number;
  readonly typed: readonly Part[];
  /** It has no nested container at all. */
  readonly flat: boolean;
}

// Past these sizes a container is most likely a collection, whose keys keep changing.
const MAX_KEYS = 32;
const MAX_ITEMS = 8;
const MAX_LEVELS = 4;
const MAX_PARTS = 256;
const NONE: readonly never[] = [];

export function shapeOf(entity: Fields): Shape {
  const count = { numbers: 0, leaves: 0, owned: 0 };
  const typed: Part[] = [];
  let signature = "";

  function partOf(value: unknown, depth: number): Part {
    const kind = kindAt(value, depth, count.numbers + count.leaves + count.owned);
    const nested = depth > 0 && kind !== "number" && kind !== "leaf";
    const owned = nested ? count.owned++ : -1;
    signature += kind[0];
    if (kind !== "object" && kind !== "array") {
      const at = kind === "number" ? count.numbers++ : count.leaves++;
      const part = { kind, at, owned, depth, keys: NONE, children: NONE };
      if (kind === "typed") typed.push(part);
      return part;
    }
    const keys = kind === "array" ? [...(value as unknown[]).keys()] : Object.keys(value as Fields);
    if ((keys as string[]).includes("__proto__")) throw REFUSED;
    signature += JSON.stringify(keys);
    const children = keys.map((key) => partOf((value as Fields)[key], depth + 1));
    return { kind, at: -1, owned, depth, keys, children };
  }

  if (kindOf(entity) !== "object") throw REFUSED;
  const root = partOf(entity, 0);
  return { root, signature, ...count, typed, flat: count.owned === 0 };
}

function kindAt(value: unknown, depth: number, parts: number): Part["kind"] {
  if (typeof value === "number") return "number";
  const kind = kindOf(value);
  if (depth === 0) return "object";
  if (kind === "leaf" || kind === "typed") return kind;
  if (depth > MAX_LEVELS || parts > MAX_PARTS) return "bulk";
  // An empty array is a list that will grow, and would need a new shape for each length.
  const length = kind === "array" ? (value as unknown[]).length : 0;
  if (length > 0 && length <= MAX_ITEMS) return "array";
  if (
    kind === "object" &&
    !isDictionary(value) &&
    Object.keys(value as Fields).length <= MAX_KEYS
  ) {
    return kind;
  }
  return "bulk";
}

/** Whether `value` is of the part's kind and has its keys, in order. Children are not looked at. */
export function fitsPart(part: Part, value: unknown): boolean {
  switch (part.kind) {
    case "number":
      return typeof value === "number";
    case "leaf":
      return typeof value !== "number" && kindOf(value) === "leaf";
    case "bulk":
      return kindOf(value) !== "leaf" && !ArrayBuffer.isView(value);
    case "typed":
      return kindOf(value) === "typed";
    case "array":
      return kindOf(value) === "array" && (value as unknown[]).length === part.keys.length;
    case "object": {
      if (kindOf(value) !== "object" || (part.depth > 0 && isDictionary(value))) return false;
      let i = 0;
      for (const key in value as Fields) if (key !== part.keys[i++]) return false;
      return i === part.keys.length;
    }
  }
}
