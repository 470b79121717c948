import { valueAt } from "../../data/path.ts";
import type { Unchecked } from "../../store/index.ts";
import { includesText, textOf } from "../widget.ts";

/** One column of a table. Its id is the field of each row that it shows. */
export interface TableColumn {
  id: string;
  /** The default is the id. */
  title?: string;
  /** The default is true. */
  isSortable?: boolean;
  /** It gets a field for its filter. */
  isFilterable?: boolean;
}

/** Text that a cell must hold, a range, or a value that it must equal. */
export type TableFilter = string | number | boolean | { min?: number; max?: number };

/** A table's entity. Only `columns` and `data` must be given. */
export interface Table<Row = Unchecked> {
  columns: TableColumn[];
  data: (Row & { id: string | number })[];
  caption?: string;
  sort?: { columnId: string; direction: "ascending" | "descending" } | null;
  isSearchable?: boolean;
  searchTerm?: string;
  filters?: Record<string, TableFilter>;
  /** Without it, all rows are on one page. */
  pageSize?: number;
  /** From 0. */
  page?: number;
  isSelectable?: boolean;
  /** The ids of the chosen rows. */
  selection?: (string | number)[];
}

export function cellOf(row: object, column: string): unknown {
  return valueAt(row, [column]);
}

/** The rows that pass the search and the filters, in sorted order. */
export function matchingRows({
  columns,
  data,
  sort,
  searchTerm,
  filters = {},
}: Table): Table["data"] {
  const tests = Object.entries(filters);
  const rows = data.filter(
    (row) =>
      tests.every(([column, filter]) => passes(cellOf(row, column), filter)) &&
      (!searchTerm || columns.some(({ id }) => includesText(cellOf(row, id), searchTerm))),
  );
  if (!sort) return rows;
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  const sign = sort.direction === "ascending" ? 1 : -1;
  const keyed = rows.map((row) => ({
    row,
    text: textOf(cellOf(row, sort.columnId)),
    number: numberOf(cellOf(row, sort.columnId)),
  }));
  // Numbers come before text, and empty cells are last in both directions.
  keyed.sort((a, b) => {
    if (a.text === "" || b.text === "") return Number(a.text === "") - Number(b.text === "");
    const [aIsText, bIsText] = [Number.isNaN(a.number), Number.isNaN(b.number)];
    if (aIsText !== bIsText) return aIsText ? sign : -sign;
    return sign * (aIsText ? compare(a.text, b.text) : a.number - b.number || 0);
  });
  return keyed.map(({ row }) => row);
}

function numberOf(value: unknown): number {
  return typeof value === "string" && value.trim() === "" ? NaN : Number(value);
}

function passes(value: unknown, filter: TableFilter): boolean {
  if (typeof filter === "string") return includesText(value, filter);
  if (typeof filter !== "object") return value === filter;
  return (
    numberOf(value) >= (filter.min ?? -Infinity) && numberOf(value) <= (filter.max ?? Infinity)
  );
}
