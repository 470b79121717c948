import type { Unchecked } from "../store/index.ts";
import type { RouteChange } from "./router/match.ts";
import type { Navigation } from "./router/router.ts";
import type { SelectOption } from "./select/options.ts";
import type { Table, TableFilter } from "./table/rows.ts";

/** The widgets' events. An app that declares its own joins them: `events: WidgetEvents & { … }`. */
export interface WidgetEvents {
  navigate: Navigation;
  routeChange: RouteChange;

  fieldChange: { path: string; value: unknown };
  fieldBlur: { path: string };
  fieldArrayAppend: { path: string; value: unknown };
  fieldArrayInsert: { path: string; index: number; value: unknown };
  fieldArrayRemove: { path: string; index: number };
  fieldArrayMove: { path: string; fromIndex: number; toIndex: number };
  reset: void;
  submit: void;
  /** The form's values. */
  submitted: Unchecked;

  sortChange: string;
  searchChange: string;
  filterChange: { columnId: string; value?: TableFilter | null };
  pageChange: number;
  pageSizeChange: number;
  dataChange: Table["data"];
  rowToggle: string | number;
  rowsToggleAll: void;

  itemsChange: unknown[];
  scroll: number;

  open: void;
  close: void;
  toggle: void;
  clear: void;
  disabledChange: boolean;
  optionFocus: number;
  optionSelect: SelectOption;
}
