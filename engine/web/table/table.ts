import { checkWhole } from "../../data/describe.ts";
import { badSetting, oneOf } from "../../kit/settings.ts";
import { setAt } from "../../data/path.ts";
import { matchingRows, type Table, type TableColumn, type TableFilter } from "./rows.ts";
import { tableView } from "./view.ts";
import { fillIn, type Own, type Widget } from "../widget.ts";

type Entity = Own<Required<Table>>;

function columnOf(entity: Entity, id: string): TableColumn {
  const column = entity.columns.find((each) => each.id === id);
  if (column) return column;
  throw badSetting(entity, "column", id, oneOf(entity.columns.map((each) => each.id)));
}

/** A `<table>` that sorts, searches, filters, pages and selects. Its type may add `renderCell(row, column, api)`. */
export const table = {
  create(entity: Entity): void {
    fillIn(entity, { data: [], sort: null, searchTerm: "", filters: {}, page: 0, selection: [] });
    if (!Array.isArray(entity.columns)) {
      throw badSetting(entity, "columns", entity.columns, "a list of { id, title }");
    }
    if (entity.pageSize !== undefined) {
      checkWhole(`The pageSize of "${entity.id}"`, entity.pageSize, 1);
    }
  },

  /** Ascending, then descending, then as the data is. */
  sortChange(entity: Entity, column: string): void {
    if (columnOf(entity, column).isSortable === false) return;
    const present = entity.sort?.columnId === column ? entity.sort.direction : undefined;
    entity.sort =
      present === "descending"
        ? null
        : { columnId: column, direction: present ? "descending" : "ascending" };
    entity.page = 0;
  },

  searchChange: (entity: Entity, searchTerm: string) =>
    Object.assign(entity, { searchTerm, page: 0 }),

  filterChange(
    entity: Entity,
    { columnId, value }: { columnId: string; value?: TableFilter | null },
  ): void {
    const { id } = columnOf(entity, columnId);
    if (value === undefined || value === null || value === "") delete entity.filters[id];
    else setAt(entity.filters, [id], value);
    entity.page = 0;
  },

  pageChange(entity: Entity, page: number): void {
    checkWhole("A page", page, 0);
    entity.page = page;
  },

  /** The row that was first on the page stays in view. */
  pageSizeChange(entity: Entity, pageSize: number): void {
    checkWhole("A page's size", pageSize, 1);
    entity.page = Math.floor((entity.page * (entity.pageSize ?? 0)) / pageSize);
    entity.pageSize = pageSize;
  },

  dataChange(entity: Entity, data: Table["data"]): void {
    const ids = new Set(data.map((row) => row.id));
    entity.data = data;
    entity.selection = entity.selection.filter((id) => ids.has(id));
  },

  rowToggle(entity: Entity, id: string | number): void {
    const { selection } = entity;
    entity.selection = selection.includes(id)
      ? selection.filter((each) => each !== id)
      : [...selection, id];
  },

  /** Chooses all the rows that match, or none if they all were. */
  rowsToggleAll(entity: Entity): void {
    const ids = matchingRows({ ...entity, sort: null }).map((row) => row.id);
    const selection = new Set(entity.selection);
    entity.selection = ids.every((id) => selection.has(id)) ? [] : ids;
  },

  render: tableView,
} as Widget<Table>;
