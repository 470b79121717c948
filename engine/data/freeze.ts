import { checkKey } from "./copy.ts";
import { undraft } from "./draft-state.ts";
import { equal, sameItems, sameKeys } from "./equal.ts";
import {
  MAX_DEPTH,
  copyTypedArray,
  emptyLike,
  isDictionary,
  kindOf,
  type Fields,
  type TypedArray,
} from "./kinds.ts";
import { REFUSED, STATE, explain, type Rules } from "./refusal.ts";

/**
 * A deep-frozen copy of `value`, which may be or hold drafts. Wherever it equals `previous`, an earlier result of this
 * function, that part of `previous` is used in place of a copy.
 */
export function frozenCopy<T>(value: T, previous: unknown, root: string, rules: Rules = STATE): T {
  try {
    return frozenAt(value, previous, 0, rules) as T;
  } catch (error) {
    throw explain(error, value, root, rules);
  }
}

function frozenAt(given: unknown, previous: unknown, depth: number, rules: Rules): unknown {
  if (typeof given !== "object" || given === null || given === previous) return given;
  const value = undraft(given);
  if (value === previous) return value;
  const kind = kindOf(value);
  if (kind === "leaf") return value;
  if (kind === "typed" && rules.typedArrays) {
    const array = equal(value, previous) ? previous : copyTypedArray(value as TypedArray);
    rules.onTyped?.(array as TypedArray);
    return array;
  }
  if (depth > MAX_DEPTH) throw REFUSED;
  const before = kindOf(previous) === kind ? previous : undefined;

  switch (kind) {
    case "object":
      return frozenFields(value as Fields, before as Fields | undefined, depth + 1, rules);
    case "array":
      return frozenItems(value as unknown[], before as unknown[] | undefined, depth + 1, rules);
    case "map":
      return frozenMap(value as AnyMap, before as AnyMap | undefined, depth + 1, rules);
    case "set": {
      const members = new Set(Array.from(value as Set<unknown>, (key) => checkKey(key, rules)));
      return before && sameKeys(members, before as Set<unknown>) ? before : freeze(members);
    }
    default:
      throw REFUSED;
  }
}

function frozenFields(value: Fields, before: Fields | undefined, depth: number, rules: Rules) {
  const keys = Object.keys(value);
  // An entity itself is always an ordinary object.
  const result = depth > 1 ? emptyLike(value) : {};
  let same = before !== undefined && isDictionary(before) === isDictionary(result);
  for (const key of keys) {
    if (key === "__proto__") throw REFUSED;
    const old = before?.[key];
    const item = frozenAt(value[key], old, depth, rules);
    same &&= Object.is(item, old);
    result[key] = item;
  }
  return same && sameItems(keys, Object.keys(before!)) ? before : Object.freeze(result);
}

function frozenItems(value: unknown[], before: unknown[] | undefined, depth: number, rules: Rules) {
  const result: unknown[] = [];
  let known: Set<unknown> | undefined;
  for (let i = 0; i < value.length; i++) {
    const old = before?.[i];
    if (typeof value[i] !== "object" || value[i] === old) {
      result.push(value[i]);
      continue;
    }
    const item = undraft(value[i]);
    // An item that only moved keeps its identity, so a memoised list row does not render again.
    const mayHaveMoved = item !== old && Object.isFrozen(item);
    if (mayHaveMoved) known ??= new Set(before);
    if (mayHaveMoved && known?.has(item)) {
      result.push(equal(item, old) ? old : item);
    } else {
      result.push(frozenAt(item, old, depth, rules));
    }
  }
  return before && sameItems(result, before) ? before : Object.freeze(result);
}

type AnyMap = Map<unknown, unknown>;

function frozenMap(value: AnyMap, before: AnyMap | undefined, depth: number, rules: Rules) {
  const result: AnyMap = new Map();
  let same = before !== undefined;
  for (const [key, child] of value) {
    const old = before?.get(key);
    const item = frozenAt(child, old, depth, rules);
    same &&= Object.is(item, old);
    result.set(checkKey(key, rules), item);
  }
  return same && sameKeys(result, before!) ? before : freeze(result);
}

/** Freezes one container. `Object.freeze` alone leaves a map or a set writable. */
export function freeze<T>(container: T): T {
  if (ArrayBuffer.isView(container) || Object.isFrozen(container)) return container;
  if (container instanceof Map || container instanceof Set) {
    for (const method of [container instanceof Map ? "set" : "add", "delete", "clear"]) {
      Object.defineProperty(container, method, { value: refuseWrite });
    }
  }
  return Object.freeze(container);
}

function refuseWrite(): never {
  throw new TypeError(
    "Cannot change a frozen Map or Set. Write an entity from api.query, send an event, or change a copy.",
  );
}
