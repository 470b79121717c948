import { copyAt } from "../../../data/copy.ts";
import { equal, sameKeys, sameTypedArray } from "../../../data/equal.ts";
import {
  containersIn,
  emptyLike,
  isDictionary,
  kindOf,
  type Fields,
  type TypedArray,
} from "../../../data/kinds.ts";
import { REFUSED } from "../../../data/refusal.ts";
import { EMPTY, listOf, orEmpty } from "./bulk.ts";

type AnyMap = Map<unknown, unknown>;

const MAX_RECORD = 16;

/**
 * Makes a bulk value's next shadow in one walk. It shares all that is unchanged with the last shadow,
 * and copies only the containers that came from elsewhere.
 */
export class BulkDiffer {
  /** What `containersOf` would give for the result. */
  containers: unknown;
  readonly #keys: string[] = [];
  readonly #values: unknown[] = [];
  #known: unknown[] = [];
  /** The index of the container that the walk has reached in the old shadow. */
  #at = 0;
  /** Made only once it differs from `known`. */
  #next: unknown[] | undefined;

  /** Returns the new shadow of `parent[key]`, which is the old one if nothing changed. */
  diff(
    parent: Fields,
    key: string | number,
    shadow: unknown,
    containers: unknown,
    depth: number,
  ): unknown {
    this.#known = containers === undefined ? [] : listOf(containers, shadow);
    this.#at = 0;
    this.#next = undefined;
    const result = orEmpty(this.#child(parent, key, parent[key], shadow, depth));
    this.containers = result === EMPTY ? parent[key] : (this.#next ?? this.#known);
    return result;
  }

  #child(parent: object, key: unknown, value: unknown, old: unknown, depth: number): unknown {
    const kind = kindOf(value);
    if (kind !== "leaf" && value === this.#known[this.#at] && kind === kindOf(old)) {
      this.#at++;
      this.#next?.push(value);
      if (kind === "object") return this.#fields(value as Fields, old as Fields, depth + 1);
      if (kind === "array") return this.#items(value as unknown[], old as unknown[], depth + 1);
      if (kind === "map") return this.#entries(value as AnyMap, old as AnyMap, depth + 1);
      const isSame =
        kind === "set"
          ? sameKeys(value as Set<unknown>, old as Set<unknown>)
          : sameTypedArray(value as TypedArray, old as TypedArray);
      return isSame ? old : copyAt(value, depth);
    }
    this.#skip(old);
    if (kind === "leaf") return value;
    // Some other place may hold this container too, so the entity goes on with a copy.
    const own = copyAt(value, depth);
    if (parent instanceof Map) parent.set(key, own);
    else (parent as Fields)[key as string] = own;
    containersIn(own, this.#diverge() as object[]);
    return equal(own, old) ? old : copyAt(own, depth);
  }

  #items(items: unknown[], old: unknown[], depth: number): unknown[] {
    const { length } = items;
    let result = length === old.length ? old : old.slice(0, length);
    for (let i = 0; i < length; i++) {
      const item = items[i];
      const before = old[i];
      if (Object.is(item, before) && item !== undefined) continue;
      if (item === this.#known[this.#at] && this.#isSameRecord(item, before)) {
        this.#at++;
        this.#next?.push(item);
        continue;
      }
      // Fills a hole, which no shadow, save or snapshot has.
      if (item === undefined && !(i in items)) items[i] = undefined;
      const after = this.#child(items, i, item, before, depth);
      if (i < old.length && Object.is(after, before)) continue;
      if (result === old) result = old.slice();
      result[i] = after;
    }
    for (let i = length; i < old.length; i++) this.#skip(old[i]);
    return result;
  }

  /** A quick yes for the usual item of a long list: an unchanged object with no container in it. */
  #isSameRecord(item: unknown, old: unknown): boolean {
    if (typeof item !== "object" || typeof old !== "object" || item === null || old === null) {
      return false;
    }
    if (Array.isArray(old) || ArrayBuffer.isView(old)) return false;
    const keys = this.#keys;
    const values = this.#values;
    let count = 0;
    for (const key in old) {
      if (count === MAX_RECORD) return false;
      keys[count] = key;
      values[count++] = (old as Fields)[key];
    }
    let at = 0;
    for (const key in item) {
      if (at === count || key !== keys[at] || !Object.is((item as Fields)[key], values[at++])) {
        return false;
      }
    }
    return at === count && Object.getPrototypeOf(item) === Object.prototype;
  }

  #fields(fields: Fields, old: Fields, depth: number): Fields {
    const keys = Object.keys(fields);
    const oldKeys = Object.keys(old);
    const isSameKind = isDictionary(fields) === isDictionary(old);
    let result = old;
    let i = 0;
    for (; isSameKind && i < keys.length && keys[i] === oldKeys[i]; i++) {
      const item = fields[keys[i]];
      const before = old[keys[i]];
      if (Object.is(item, before)) continue;
      const after = this.#child(fields, keys[i], item, before, depth);
      if (Object.is(after, before)) continue;
      if (result === old) result = firstFields(old, oldKeys, oldKeys.length, fields);
      result[keys[i]] = after;
    }
    if (isSameKind && i === keys.length && i === oldKeys.length) return result;

    // From the first key that differs, the old containers can no longer be told by their order.
    result = firstFields(result, keys, i, fields);
    for (let at = i; at < oldKeys.length; at++) this.#skip(old[oldKeys[at]]);
    for (const key of keys.slice(i)) {
      if (key === "__proto__") throw REFUSED;
      result[key] = this.#newChild(fields, key, fields[key], old[key], depth);
    }
    return result;
  }

  #entries(map: AnyMap, old: AnyMap, depth: number): AnyMap {
    const oldEntries = old.entries();
    const changes: [unknown, unknown][] = [];
    let isInStep = true;
    for (const [key, item] of map) {
      const pair = isInStep ? oldEntries.next().value : undefined;
      if (pair && Object.is(pair[0], key)) {
        const after = Object.is(item, pair[1]) ? item : this.#child(map, key, item, pair[1], depth);
        if (!Object.is(after, pair[1])) changes.push([key, after]);
        continue;
      }
      if (pair) this.#skip(pair[1]);
      if (isInStep) for (const [, before] of oldEntries) this.#skip(before);
      isInStep = false;
      if (typeof key === "function" || (typeof key === "object" && key !== null)) throw REFUSED;
      changes.push([key, this.#newChild(map, key, item, old.get(key), depth)]);
    }
    for (const [, before] of oldEntries) this.#skip(before);
    if (isInStep && changes.length === 0 && map.size === old.size) return old;
    const result: AnyMap = new Map();
    for (const key of map.keys()) result.set(key, old.get(key));
    for (const [key, after] of changes) result.set(key, after);
    return result;
  }

  /** For a place whose old containers have been skipped. `old` is only there to be shared. */
  #newChild(parent: object, key: unknown, value: unknown, old: unknown, depth: number): unknown {
    const shadow = this.#child(parent, key, value, undefined, depth);
    return typeof old === "object" && equal(shadow, old) ? old : shadow;
  }

  /** Passes over the containers of a part of the old shadow that is gone. */
  #skip(old: unknown): void {
    if (typeof old !== "object" || kindOf(old) === "leaf") return;
    this.#diverge();
    this.#at += containersIn(old).length;
  }

  #diverge(): unknown[] {
    this.#next ??= this.#known.slice(0, this.#at);
    return this.#next;
  }
}

/** A copy of the first fields of a shadow, which is a dictionary if the live value is one. */
function firstFields(shadow: Fields, keys: string[], count: number, live: Fields): Fields {
  const result = emptyLike(live);
  for (let i = 0; i < count; i++) result[keys[i]] = shadow[keys[i]];
  return result;
}
