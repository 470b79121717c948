import { childrenOf, kindOf } from "../../data/kinds.ts";
import { parsePath } from "../../data/path.ts";

/** `"rows.0.name"` or `"rows[0].name"`. */
export function keysOf(path: string): string[] {
  return parsePath(typeof path === "string" ? path.replace(/\[(\d+)\]/g, ".$1") : path);
}

/** What a record by dotted path holds for a field. */
export function noteAt<T>(
  notes: Readonly<Record<string, T>> | undefined,
  path: string,
): T | undefined {
  const key = keysOf(path).join(".");
  return notes && Object.hasOwn(notes, key) ? notes[key] : undefined;
}

/** Every leaf of a nested value, by its dotted path. */
export function leavesOf(value: unknown, prefix = ""): [string, unknown][] {
  if (kindOf(value) !== "object" && kindOf(value) !== "array") return [[prefix, value]];
  return [...childrenOf(value)].flatMap(([key, child]) =>
    leavesOf(child, prefix ? `${prefix}.${key}` : key),
  );
}

/** Moves the notes of a list's items along with them. `order` has the old index at each new one. */
export function reorderNotes<T>(
  notes: Record<string, T>,
  path: string,
  order: readonly number[],
): Record<string, T> {
  const prefix = `${keysOf(path).join(".")}.`;
  const entries = Object.entries(notes).flatMap(([key, note]): [string, T][] => {
    if (!key.startsWith(prefix)) return [[key, note]];
    const [index, ...rest] = key.slice(prefix.length).split(".");
    const place = order.indexOf(Number(index));
    return place < 0 ? [] : [[prefix + [place, ...rest].join("."), note]];
  });
  return Object.fromEntries(entries);
}
