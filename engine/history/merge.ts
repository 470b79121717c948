import { equal } from "../data/equal.ts";
import { kindOf, type Fields } from "../data/kinds.ts";

type Entries = Map<unknown, unknown>;

/** Applies the change from `from` to `to` to `present`, and keeps what else has changed in it. */
export function merge(present: unknown, from: unknown, to: unknown): unknown {
  if (equal(from, to)) return present;
  const kind = kindOf(present);
  if (equal(present, from) || kindOf(from) !== kind || kindOf(to) !== kind) return to;
  const all = [present, from, to];
  if (kind === "map") return mergeEntries(...(all as [Entries, Entries, Entries]));
  if (kind === "object") {
    const entries = all.map((each) => new Map(Object.entries(each as Fields)));
    return Object.fromEntries(mergeEntries(entries[0], entries[1], entries[2]));
  }
  if (kind === "set") {
    const entries = all.map((each) => new Map((each as Set<unknown>).entries()));
    return new Set(mergeEntries(entries[0], entries[1], entries[2]).keys());
  }
  const [items, fromItems, toItems] = all as unknown[][];
  // Items have no identity, so only lists of one length can be matched up.
  if (kind !== "array" || items.length !== fromItems.length || items.length !== toItems.length)
    return to;
  return items.map((item, index) => merge(item, fromItems[index], toItems[index]));
}

function mergeEntries(present: Entries, from: Entries, to: Entries): Entries {
  const result: Entries = new Map();
  for (const [key, item] of to) {
    if (!from.has(key)) result.set(key, item);
    else if (present.has(key)) result.set(key, merge(present.get(key), from.get(key), item));
  }
  for (const [key, item] of present) if (!from.has(key) && !to.has(key)) result.set(key, item);
  return result;
}
