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
  if (kind !== "array") return to;
  if (fromItems.length !== toItems.length) return splice(items, fromItems, toItems);
  // An item is looked for where it was, or else by its value.
  const merged = [...items];
  fromItems.forEach((item, index) => {
    const isInPlace = items.length === fromItems.length || equal(items[index], item);
    const found =
      isInPlace || equal(item, toItems[index]) ? -1 : items.findIndex((each) => equal(each, item));
    const at = found < 0 ? index : found;
    if (at < items.length) merged[at] = merge(items[at], item, toItems[index]);
  });
  return merged;
}

/** Takes out the items that `to` lacks, and puts in those that it has gained, and leaves the others. */
function splice(present: unknown[], from: unknown[], to: unknown[]): unknown[] {
  const shorter = Math.min(from.length, to.length);
  let [head, tail] = [0, 0];
  while (head < shorter && equal(from[head], to[head])) head++;
  while (head + tail < shorter && equal(from.at(-1 - tail), to.at(-1 - tail))) tail++;
  const result = [...present];
  for (const item of from.slice(head, from.length - tail)) {
    const at = equal(result[head], item) ? head : result.findIndex((each) => equal(each, item));
    result.splice(at < 0 ? head : at, 1);
  }
  return [...result.slice(0, head), ...to.slice(head, to.length - tail), ...result.slice(head)];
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
