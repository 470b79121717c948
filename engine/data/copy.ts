import {
  copyTypedArray,
  emptyLike,
  isPrimitive,
  kindOf,
  MAX_DEPTH,
  type Fields,
  type TypedArray,
} from "./kinds.ts";
import { REFUSED, STATE, explain, type Rules } from "./refusal.ts";

/** A deep copy that shares nothing mutable. An error's path starts with `root`. */
export function copy<T>(value: T, root: string, rules: Rules = STATE): T {
  try {
    return copyAt(value, 0, rules) as T;
  } catch (error) {
    throw explain(error, value, root, rules);
  }
}

/** Copies a value that sits `depth` levels down. Throws `REFUSED`. */
export function copyAt(value: unknown, depth: number, rules: Rules = STATE): unknown {
  if (typeof value !== "object" || value === null) return value;
  const kind = kindOf(value);
  if (kind === "leaf") return value;
  if (kind === "instance" && rules.references) return value;
  if (kind === "typed" && rules.typedArrays) return copyTypedArray(value as TypedArray);
  if (depth > MAX_DEPTH) throw REFUSED;

  switch (kind) {
    case "object": {
      const result = emptyLike(value);
      for (const key of Object.keys(value)) {
        if (key === "__proto__") throw REFUSED;
        const item = (value as Fields)[key];
        result[key] = typeof item === "object" ? copyAt(item, depth + 1, rules) : item;
      }
      return result;
    }
    case "array": {
      const items = value as unknown[];
      const result: unknown[] = [];
      for (let i = 0; i < items.length; i++) result.push(copyAt(items[i], depth + 1, rules));
      return result;
    }
    case "map": {
      const result = new Map<unknown, unknown>();
      for (const [key, item] of value as Map<unknown, unknown>) {
        result.set(checkKey(key, rules), copyAt(item, depth + 1, rules));
      }
      return result;
    }
    case "set":
      return new Set(Array.from(value as Set<unknown>, (member) => checkKey(member, rules)));
    default:
      throw REFUSED;
  }
}

export function checkKey(key: unknown, rules: Rules): unknown {
  if (!rules.references && !isPrimitive(key)) throw REFUSED;
  return key;
}
