import { undraft } from "../draft-state.ts";
import { kindOf, type Fields, type Kind } from "../kinds.ts";

/** Something in a live entity that no hash, save or rewind holds. */
export interface Unseen {
  readonly path: string;
  /** The rest of a sentence about the path, and the fix. */
  readonly fault: string;
}

/** Looks for what would cost too much to look for in each commit. */
export class UnseenFinder {
  /** How many values it has looked at. */
  visits = 0;
  /** The time that each date had when it was last looked at. */
  readonly #times = new WeakMap<Date, number>();

  /** With `mustBeOpen`, a container that is frozen or sealed is a fault, but for an entity that `isSealed`. */
  find(entity: object, id: string, mustBeOpen: boolean, isSealed = false): Unseen | undefined {
    const seen = new Set<object>();
    const waiting: [value: object, path: string][] = [[entity, id]];
    for (const [given, path] of waiting) {
      const value = undraft(given) as object;
      if (seen.has(value)) continue;
      seen.add(value);
      const kind = kindOf(value);
      const found = value instanceof Date ? this.#checkDate(value, path) : undefined;
      if (found) return found;
      if (kind === "leaf" || kind === "instance") continue;
      const isOpen = isSealed && given === entity ? isWritable(value) : Object.isExtensible(value);
      if (mustBeOpen && !isOpen) {
        const fault = "was frozen or sealed by a handler, and is not after a load. Freeze a copy.";
        return { path, fault };
      }
      // What is frozen came from a snapshot, or is a constant that the commit will copy.
      const stray = Object.isFrozen(value) ? undefined : this.#findStrayKey(value, kind, path);
      if (stray) return stray;
      if (kind === "typed" || kind === "set") continue;
      const entries = kind === "object" ? Object.entries(value) : (value as unknown[]).entries();
      for (const [key, item] of entries) {
        this.visits++;
        if (typeof item === "object" && item !== null) {
          waiting.push([item, `${path}.${String(key)}`]);
        }
      }
    }
    return undefined;
  }

  #checkDate(date: Date, path: string): Unseen | undefined {
    const known = this.#times.get(date) ?? date.getTime();
    this.#times.set(date, date.getTime());
    if (Object.is(known, date.getTime())) return undefined;
    return { path, fault: "is a Date that was changed, which cannot be undone. Assign a new one." };
  }

  #findStrayKey(container: object, kind: Kind, path: string): Unseen | undefined {
    const { length } = container as unknown[];
    // Listing the keys of a typed array lists each index as text.
    const isLong = kind === "typed" && length > 4096;
    const keys = isLong ? Object.getOwnPropertySymbols(container) : Reflect.ownKeys(container);
    this.visits += keys.length;
    for (const key of keys) {
      const fault = faultOf(container as Fields, kind, key);
      if (fault) return { path: `${path}.${String(key)}`, fault };
    }
    return undefined;
  }
}

/** One that has only an id and a type counts as frozen. */
function isWritable(entity: object): boolean {
  return !Object.isFrozen(entity) || Object.keys(entity).length === 2;
}

function faultOf(container: Fields, kind: Kind, key: string | symbol): string | undefined {
  if (typeof key === "symbol") return "has a symbol as its key, which is not state. Use a string.";
  if (kind === "map" || kind === "set") {
    return "is a property of a Map or a Set, which is not state. Use its methods.";
  }
  if (kind !== "object") {
    const isIndex = String(Number(key) >>> 0) === key && key !== "4294967295";
    if (isIndex || key === "length") return undefined;
    return "is not an index of its array, and so is not state. Check the bounds, or use an object.";
  }
  const { enumerable, writable } = Object.getOwnPropertyDescriptor(container, key)!;
  // A sealed entity has these two read-only.
  if (enumerable && (writable || key === "id" || key === "type")) return undefined;
  return "is a getter, or is hidden or read-only, and is not so after a load. Assign a value.";
}
