import { checkWhole, choices, invalid } from "../data/describe.ts";
import { TYPED_ARRAYS, typedArrayName, type TypedArray } from "../data/kinds.ts";

type NumberArray = Exclude<TypedArray, BigInt64Array | BigUint64Array>;

/** A dense table, as plain state: rows 0 to `count` − 1 of each typed array are in use. */
export type Columns<Arrays extends Record<string, NumberArray>> = Arrays & { count: number };

type ColumnName<C> = Exclude<keyof C, "count">;
type Table = Record<string, NumberArray>;

/** Makes an empty table, as in `createColumns({ x: Float32Array, y: Float32Array })`. */
export function createColumns<Kinds extends Record<string, { prototype: NumberArray }>>(
  kinds: Kinds,
  capacity = 64,
): Columns<{ [Name in keyof Kinds]: Kinds[Name]["prototype"] }> {
  checkWhole("A table's capacity", capacity, 0);
  const entries = Object.entries(kinds).map(([name, kind]) => {
    const Kind = TYPED_ARRAYS[(kind as { name?: string })?.name ?? ""];
    if (!Kind || Kind.name.startsWith("Big")) {
      throw invalid(
        `Column "${name}" needs a typed array class of numbers`,
        kind,
        "Try Float32Array.",
      );
    }
    if (name === "count") throw new TypeError('A column cannot be called "count". Rename it.');
    return [name, new Kind(capacity)];
  });
  if (entries.length === 0) throw new TypeError("A table needs at least one column.");
  return Object.fromEntries([["count", 0], ...entries]);
}

/**
 * Adds a row, and returns its index. Columns that are left out get 0. A full table grows, which
 * replaces its arrays: read them from the table again afterwards.
 */
export function addRow<C extends { count: number }>(
  columns: C,
  values: { [Name in ColumnName<C>]?: number } = {},
): number {
  const table = columns as unknown as Table;
  const given = values as Record<string, number | undefined>;
  for (const name in given) {
    if (ArrayBuffer.isView(table[name])) continue;
    const names = Object.keys(table).filter((each) => each !== "count");
    throw new TypeError(`The table has no column "${name}". Use ${choices(names)}.`);
  }
  const row = columns.count;
  for (const name in table) {
    if (name === "count") continue;
    if (row >= table[name].length) growColumns(columns, Math.max(8, 2 * row));
    table[name][row] = Object.hasOwn(given, name) ? (given[name] ?? 0) : 0;
  }
  return columns.count++;
}

/** Removes a row by moving the last one into its place. To remove as you go, walk backwards. */
export function removeRow(columns: { count: number }, row: number): void {
  if (!(Number.isInteger(row) && row >= 0 && row < columns.count)) {
    throw invalid(`A row must be a whole number below the table's count, ${columns.count}`, row);
  }
  const table = columns as unknown as Table;
  const last = --columns.count;
  for (const name in table) {
    if (name === "count") continue;
    const column = table[name];
    column[row] = column[last];
    // Rows past the count are state too: equal tables must have equal hashes.
    column[last] = 0;
  }
}

/** Makes room for at least `capacity` rows. */
export function growColumns(columns: { count: number }, capacity: number): void {
  checkWhole("A table's capacity", capacity, 0);
  const table = columns as unknown as Table;
  for (const name in table) {
    if (name === "count" || table[name].length >= capacity) continue;
    const grown = new TYPED_ARRAYS[typedArrayName(table[name])]!(capacity) as NumberArray;
    grown.set(table[name]);
    table[name] = grown;
  }
}
