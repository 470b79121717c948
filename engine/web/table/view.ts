import { html, nothing, type TemplateResult } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { clamp } from "../../math/scalar.ts";
import { servicesOf, type ViewApi } from "../../store/index.ts";
import { repeat } from "../repeat.ts";
import { cellOf, matchingRows, type Table, type TableColumn } from "./rows.ts";
import { fromType, sender, textOf, type Own } from "../widget.ts";

type CellView = (row: object, column: TableColumn, api: ViewApi) => unknown;
type Typed = { target: HTMLInputElement };

/** Sorting again on every paint would slow a page whose other parts change often. */
function rowsOf(entity: Table, api: ViewApi): Table["data"] {
  const known = servicesOf(api).cache("tables", () => new WeakMap<Table, Table["data"]>());
  if (!known.has(entity)) known.set(entity, matchingRows(entity));
  return known.get(entity)!;
}

export function tableView(entity: Own<Table>, api: ViewApi): TemplateResult {
  const { columns, caption, sort, isSelectable, filters = {} } = entity;
  const send = sender(entity, api);
  const cellView = fromType<CellView>(entity, api, "renderCell");
  const rows = rowsOf(entity, api);
  const pageSize = entity.pageSize ?? (rows.length || 1);
  const pages = Math.ceil(rows.length / pageSize) || 1;
  const page = clamp(entity.page ?? 0, 0, pages - 1);
  const selection = new Set(entity.selection);
  const chosen = rows.filter(({ id }) => selection.has(id)).length;

  function header({ id, title = id, isSortable = true }: TableColumn): TemplateResult {
    const sorter = html`<button type="button" @click=${() => send("sortChange", id)}>
      ${title}
    </button>`;
    return html`<th scope="col" aria-sort=${sort?.columnId === id ? sort.direction : nothing}>
      ${isSortable ? sorter : title}
    </th>`;
  }

  function filter({ id, title = id, isFilterable }: TableColumn): TemplateResult {
    if (!isFilterable) return html`<td></td>`;
    const value = cellOf(filters, id);
    return html`<td>
      <input
        type="search"
        aria-label="Filter ${title}"
        .value=${live(typeof value === "string" ? value : "")}
        @input=${({ target }: Typed) => send("filterChange", { columnId: id, value: target.value })}
      />
    </td>`;
  }

  function rowView(row: Table["data"][number]): TemplateResult {
    const box = html`<td>
      <input
        type="checkbox"
        aria-label="Select row ${row.id}"
        .checked=${live(selection.has(row.id))}
        @change=${() => send("rowToggle", row.id)}
      />
    </td>`;
    const cells = columns.map(
      (column) => html`<td>${cellView?.(row, column, api) ?? textOf(cellOf(row, column.id))}</td>`,
    );
    return html`<tr class=${selection.has(row.id) ? "selected" : nothing}>
      ${isSelectable ? box : nothing}${cells}
    </tr>`;
  }

  const search = html`<input
    type="search"
    aria-label="Search ${caption ?? "the table"}"
    placeholder="Search"
    .value=${live(entity.searchTerm ?? "")}
    @input=${({ target }: Typed) => send("searchChange", target.value)}
  />`;
  const all = html`<td>
    <input
      type="checkbox"
      aria-label="Select all rows"
      .checked=${live(chosen > 0 && chosen === rows.length)}
      .indeterminate=${live(chosen > 0 && chosen < rows.length)}
      @change=${() => send("rowsToggleAll")}
    />
  </td>`;
  // Not `disabled`, which would take the focus from someone who pages to the end by keyboard.
  const turn = (label: string, to: number): TemplateResult => {
    const exists = to >= 0 && to < pages;
    function onClick(): void {
      if (exists) send("pageChange", to);
    }
    return html`<button type="button" aria-disabled=${!exists} @click=${onClick}>${label}</button>`;
  };

  return html`<div class="esc-table">
    ${entity.isSearchable ? search : nothing}
    <table>
      ${
        caption
          ? html`<caption>
              ${caption}
            </caption>`
          : nothing
      }
      <thead>
        <tr>
          ${isSelectable ? all : nothing}${columns.map(header)}
        </tr>
        ${
          columns.some((column) => column.isFilterable)
            ? html`<tr>
                ${isSelectable ? html`<td></td>` : nothing}${columns.map(filter)}
              </tr>`
            : nothing
        }
      </thead>
      <tbody>
        ${repeat(rows.slice(page * pageSize, (page + 1) * pageSize), (row) => row.id, rowView)}
      </tbody>
    </table>
    ${rows.length === 0 ? html`<p>No rows.</p>` : nothing}
    ${pages > 1 ? html`<div class="esc-pages">${turn("Previous", page - 1)}<span aria-live="polite">Page ${page + 1} of ${pages}</span>${turn("Next", page + 1)}</div>` : nothing}
  </div>`;
}
