import { invalid } from "../data/describe.ts";

/** A handler's `api`, or any other source of floats in [0, 1). */
interface Source {
  random(): number;
}

/** A float from `low` up to, and not including, `high`. */
export function randomRange(api: Source, low: number, high: number): number {
  return low + (high - low) * api.random();
}

/** A whole number from `low` to `high`, both included. */
export function randomInt(api: Source, low: number, high: number): number {
  if (!(Number.isInteger(low) && Number.isInteger(high) && low <= high)) {
    throw invalid("randomInt needs two whole numbers in order", `${low}, ${high}`);
  }
  return low + Math.floor((high - low + 1) * api.random());
}

/** One of the items. */
export function pick<T>(api: Source, items: readonly T[]): T {
  if (items.length === 0) throw new RangeError("Cannot pick from an empty list.");
  return items[randomInt(api, 0, items.length - 1)];
}

/** A copy of the items, in a random order. */
export function shuffle<T>(api: Source, items: readonly T[]): T[] {
  const result = [...items];
  for (let last = result.length - 1; last > 0; last--) {
    const other = randomInt(api, 0, last);
    [result[last], result[other]] = [result[other], result[last]];
  }
  return result;
}
