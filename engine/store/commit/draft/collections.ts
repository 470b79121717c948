import { draftStateOf } from "../../../data/draft-state.ts";
import type { Kind } from "../../../data/kinds.ts";

/** What the methods of an array, a map or a set need from its adapter. */
export interface Collection {
  readonly kind: Kind;
  /** What handlers hold. */
  readonly proxy: object;
  /** Mutative's own draft, which must not reach a handler. */
  readonly draft: object;
  /** Throws if the update is over. */
  checkLease(): void;
  /** Mutative's shallow copy, made now if there is none. */
  makeCopy(): object;
  /** Tells Mutative that the copy was written behind its back. */
  markWritten(): void;
  /** A map's value, as a handler is to get it. */
  entry(key: unknown): unknown;
}

type Method = (...values: unknown[]) => unknown;
type AnyMap = Map<unknown, unknown>;

/** Gives an iterator `Symbol.iterator`, and the helpers that the JavaScript engine has. */
const ITERATOR = Object.getPrototypeOf(Object.getPrototypeOf([].keys())) as object;

/** The method of that name, or `undefined` if the built-in one works through the proxy. */
export function methodOf(collection: Collection, name: string | symbol): Method | undefined {
  if (name === "constructor") return undefined;
  if (collection.kind === "array") return arrayMethod(collection, name);
  if (name === "add" || name === "delete" || name === "clear") return guarded(collection, name);
  if (collection.kind === "map") return mapMethod(collection, name);
  return Reflect.get(collection.draft, name) as Method | undefined;
}

function guarded(collection: Collection, name: string): Method {
  return (...values) => {
    collection.checkLease();
    return (Reflect.get(collection.draft, name) as Method).apply(collection.proxy, values);
  };
}

/** Through the proxy these three would draft every item that they move. Mutative's do not. */
function arrayMethod(array: Collection, name: string | symbol): Method | undefined {
  if (name !== "shift" && name !== "unshift" && name !== "splice") return undefined;
  return (...values) => {
    // Reading the items that will leave puts them behind adapters first.
    const items = array.proxy as unknown[];
    if (name === "shift") items.at(0);
    if (name === "splice") {
      const start = Math.trunc(Number(values[0])) || 0;
      const from = start < 0 ? Math.max(items.length + start, 0) : start;
      const count = values.length === 1 ? Infinity : Math.max(Number(values[1]) || 0, 0);
      items.slice(from, from + count);
    }
    array.makeCopy();
    return guarded(array, name)(...values);
  };
}

function mapMethod(map: Collection, name: string | symbol): Method | undefined {
  const self = map.proxy as AnyMap;
  switch (name) {
    case "has":
      return Reflect.get(map.draft, name) as Method;
    case "get":
      return (key) => map.entry(key);
    case "set":
      return (key, value) => setEntry(map, key, value);
    case "keys":
      return () => liveKeys(map);
    case "values":
      return () => iterate(map, (key) => map.entry(key));
    case "entries":
    case Symbol.iterator:
      return () => iterate(map, (key) => [key, map.entry(key)]);
    case "forEach":
      return (visit, thisValue) => {
        for (const key of liveKeys(map)) {
          (visit as Method).call(thisValue, map.entry(key), key, self);
        }
      };
    case "getOrInsert":
    case "getOrInsertComputed":
      return (key, given) => {
        if (!self.has(key)) self.set(key, name === "getOrInsert" ? given : (given as Method)(key));
        return self.get(key);
      };
    default:
      return undefined;
  }
}

function setEntry(map: Collection, key: unknown, value: unknown): unknown {
  if (!draftStateOf(key)) return guarded(map, "set")(key, value);
  // Mutative throws at a draft as a key, but only in development. The commit refuses it by its path.
  map.checkLease();
  (map.makeCopy() as AnyMap).set(key, value);
  map.markWritten();
  return map.proxy;
}

/** Until it has a copy Mutative walks the base, and so misses the keys that the loop adds or deletes. */
function liveKeys(map: Collection): IterableIterator<unknown> {
  return (map.makeCopy() as AnyMap).keys();
}

/** Not a generator: that would end at a `break`, and a map's iterator can go on after one. */
function iterate(map: Collection, read: (key: unknown) => unknown): Iterator<unknown> {
  const keys = liveKeys(map);
  const iterator = Object.create(ITERATOR) as Iterator<unknown>;
  iterator.next = () => {
    const step = keys.next();
    return step.done ? step : { done: false, value: read(step.value) };
  };
  return iterator;
}
