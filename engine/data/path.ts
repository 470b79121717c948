import { describe, invalid } from "./describe.ts";
import { kindOf, type Fields } from "./kinds.ts";

/** Keys joined by dots, or a list of keys. `*` is any one key and `**` any number of keys. */
export type Path = string | readonly (string | number)[];

/** Stands for the value at a path that does not exist, which `undefined` cannot. */
export const ABSENT = Symbol("absent");

export function parsePath(path: Path): string[] {
  const keys: unknown = typeof path === "string" && path !== "" ? path.split(".") : path;
  const isKey = (key: unknown): boolean => typeof key === "string" || typeof key === "number";
  if (!Array.isArray(keys) || keys.length === 0 || !keys.every(isKey)) {
    throw invalid(
      "A path must name at least one key",
      path,
      'Try "list.items.0" or ["list", "*"].',
    );
  }
  return keys.map(String);
}

/** One step along a path. It sees own keys only, so it never reaches a prototype. */
export function childAt(value: unknown, key: string): unknown {
  const kind = kindOf(value);
  if (kind === "leaf" || kind === "set") return ABSENT;
  if (kind !== "map") return Object.hasOwn(value as Fields, key) ? (value as Fields)[key] : ABSENT;
  const map = value as Map<unknown, unknown>;
  if (map.has(key)) return map.get(key);
  if (String(Number(key)) === key && map.has(Number(key))) return map.get(Number(key));
  for (const [each, item] of map) if (typeof each !== "string" && String(each) === key) return item;
  return ABSENT;
}

/** The value at the end of a path, or `undefined`. */
export function valueAt(root: unknown, keys: readonly string[]): unknown {
  const value = keys.reduce(childAt, root);
  return value === ABSENT ? undefined : value;
}

/** Writes at a path, and makes the containers that are missing. It never reaches a prototype. */
export function setAt(root: object, keys: readonly string[], value: unknown): void {
  let container: unknown = root;
  keys.forEach((key, depth) => {
    const kind = kindOf(container);
    const isIndex = /^(0|[1-9]\d*)$/.test(key);
    if (key === "__proto__") {
      throw new TypeError(`Cannot write "${keys.join(".")}": the name "__proto__" is refused.`);
    }
    if (
      kind !== "object" &&
      !(kind === "array" && isIndex && Number(key) <= (container as unknown[]).length)
    ) {
      throw new TypeError(
        `Cannot write "${keys.join(".")}": ${describe(container)} has no place for "${key}".`,
      );
    }
    const fields = container as Fields;
    const child = childAt(fields, key);
    if (depth === keys.length - 1) fields[key] = value;
    else if (child === ABSENT || child === undefined || child === null) {
      fields[key] = keys[depth + 1] === "0" ? [] : {};
    }
    container = fields[key];
  });
}
