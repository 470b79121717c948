import { kindOf, type Fields } from "./kinds.ts";

/** Roughly how many bytes a value holds, without the parts that it shares with `other`. */
export function weigh(value: unknown, other?: unknown): number {
  if (value === other) return 0;
  if (typeof value === "string") return value.length;
  if (typeof value === "number") return Number.isInteger(value) ? 0 : 16;
  const kind = kindOf(value);
  const twin = kindOf(other) === kind ? other : undefined;
  switch (kind) {
    case "typed":
      return 200 + (value as Uint8Array).byteLength;
    case "set":
      return 200 + 32 * (value as Set<unknown>).size;
    case "array":
      return weighItems(value as unknown[], twin as unknown[] | undefined);
    case "map": {
      let sum = 200;
      for (const [key, item] of value as Map<unknown, unknown>) {
        sum += 40 + weigh(item, (twin as Map<unknown, unknown> | undefined)?.get(key));
      }
      return sum;
    }
    case "object": {
      const keys = Object.keys(value as Fields);
      // Engines store an object with many keys as a hash table.
      let sum = 32 + keys.length * (keys.length > 32 ? 48 : 8);
      for (const key of keys) sum += weigh((value as Fields)[key], (twin as Fields)?.[key]);
      return sum;
    }
    default:
      return 0;
  }
}

function weighItems(items: unknown[], others: unknown[] | undefined): number {
  let sum = 48 + 10 * items.length;
  let shared: Set<unknown> | undefined;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (item === others?.[i]) continue;
    if (others && typeof item !== "number") shared ??= new Set(others);
    if (!shared?.has(item)) sum += weigh(item, others?.[i]);
  }
  return sum;
}
