import type { Behaviour, Store, ViewApi } from "escapement";
import {
  choose,
  classMap,
  createRef,
  form,
  getFieldError,
  getFieldValue,
  guard,
  html,
  ifDefined,
  isFieldTouched,
  keyed,
  list,
  live,
  mount,
  nothing,
  ref,
  repeat,
  router,
  select,
  styleMap,
  svg,
  table,
  when,
  type Form,
  type List,
  type Navigation,
  type RouteChange,
  type RouteTarget,
  type Router,
  type Select,
  type SelectOption,
  type Table,
  type TableColumn,
  type TableFilter,
  type TemplateResult,
  type Widget,
  type WidgetEvents,
} from "escapement/web";
import {
  boolean,
  gives,
  holds,
  number,
  some,
  string,
  strings,
  takes,
  unknown,
  type Pong,
} from "./pin.ts";

gives<() => void>(
  mount(
    some<Store<Pong>>(),
    some<(api: ViewApi<Pong>) => unknown>(),
    some<HTMLElement | DocumentFragment>(),
  ),
);
gives<TemplateResult[]>([html`${unknown}`, svg`${unknown}`]);
gives<symbol>(nothing);
gives<number | undefined>(choose(string, [[string, () => number]], () => number));
gives<number | string>(
  when(
    boolean,
    () => number,
    () => string,
  ),
);
gives<string | typeof nothing>(ifDefined(some<string | undefined>()));
gives<HTMLElement | undefined>(createRef<HTMLElement>().value);
classMap({ [string]: boolean });
styleMap({ [string]: string });
guard([unknown], () => unknown);
keyed(unknown, unknown);
live(unknown);
ref(createRef());
const each = some<(item: string, index: number) => unknown>();
repeat(strings, each);
repeat(some<Iterable<string>>(), each, each);

type Own<Fields> = Fields & { readonly id: string; readonly type: string };
type Row = { id: number; name: string };
gives<Behaviour<Pong, Own<Form<Row>>>>(form);
gives<Behaviour<Pong, Own<List<Row>>>>(list);
gives<Behaviour<Pong, Own<Table<Row>>>>(table);
gives<Behaviour<Pong, Own<Select>>>(select);
gives<Behaviour<Pong, Own<Router>>>(router);
holds<
  Widget<Row>,
  {
    create?: (entity: Own<Row>, id: string, api: ViewApi) => unknown;
    render?: (entity: Row, api: ViewApi) => unknown;
  }
>();

holds<
  Form<Row>,
  {
    initialValues: Row;
    values?: Row;
    errors?: Record<string, string>;
    touched?: Record<string, boolean>;
    isPristine?: boolean;
    isValid?: boolean;
    isValidating?: boolean;
    isSubmitting?: boolean;
  }
>();
gives<number>(getFieldValue({ values: unknown }, string));
gives<string | undefined>(getFieldError(some<Pick<Form, "errors">>(), string));
gives<boolean>(isFieldTouched(some<Pick<Form, "touched">>(), string));

holds<
  List<Row>,
  { items: Row[]; itemHeight?: number; viewportHeight?: number; scrollTop?: number; label?: string }
>();

type Value = string | number | boolean | null;
holds<SelectOption, { value: Value; label: string; isDisabled?: boolean }>();
holds<
  Select,
  {
    options: SelectOption[];
    isMulti?: boolean;
    isSearchable?: boolean;
    placeholder?: string;
    label?: string;
    selectedValue?: Value | Value[];
    isOpen?: boolean;
    searchTerm?: string;
    focusedIndex?: number;
  }
>();

holds<TableColumn, { id: string; title?: string; isSortable?: boolean; isFilterable?: boolean }>();
takes<TableFilter, string | number | boolean | { min?: number; max?: number }>();
gives<TableFilter>({ min: number, max: number });
holds<
  Table<Row>,
  {
    columns: TableColumn[];
    data: Row[];
    caption?: string;
    sort?: { columnId: string; direction: "ascending" | "descending" } | null;
    isSearchable?: boolean;
    searchTerm?: string;
    filters?: Record<string, TableFilter>;
    pageSize?: number;
    page?: number;
    isSelectable?: boolean;
    selection?: (string | number)[];
  }
>();

takes<RouteTarget, string | (() => Promise<object>)>();
takes<Navigation, string | number | { to: string | number }>();
gives<Navigation>({ to: string, replace: boolean, force: boolean });
type Place = {
  route: string | null;
  path: string;
  params: Record<string, string>;
  query: Record<string, string>;
  hash: string;
  url: string;
};
gives<Place>(some<RouteChange>());
holds<
  Router,
  Partial<Place> & {
    routes: Record<string, RouteTarget>;
    base?: string;
    isLoading?: boolean;
    error?: string | null;
  }
>();

interface Sent {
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
  submitted: Row;
  sortChange: string;
  searchChange: string;
  filterChange: { columnId: string; value?: TableFilter | null };
  pageChange: number;
  dataChange: Row[];
  rowToggle: string | number;
  rowsToggleAll: void;
  itemsChange: unknown[];
  scroll: number;
  open: void;
  close: void;
  toggle: void;
  clear: void;
  optionFocus: number;
  optionSelect: SelectOption;
}
holds<Pick<WidgetEvents, keyof Sent>, Sent>();
