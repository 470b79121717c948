export { html, nothing, svg, type TemplateResult } from "lit-html";
export { choose } from "lit-html/directives/choose.js";
export { classMap } from "lit-html/directives/class-map.js";
export { guard } from "lit-html/directives/guard.js";
export { ifDefined } from "lit-html/directives/if-defined.js";
export { keyed } from "lit-html/directives/keyed.js";
export { live } from "lit-html/directives/live.js";
export { createRef, ref } from "lit-html/directives/ref.js";
export { styleMap } from "lit-html/directives/style-map.js";
export { when } from "lit-html/directives/when.js";

export { createStore } from "../development/create-store.ts";
export { createDevtools } from "../redux/devtools.ts";

export { mount } from "./mount.ts";
export { repeat } from "./repeat.ts";
export type { WidgetEvents } from "./events.ts";
export type { Widget } from "./widget.ts";
export { form, getFieldError, getFieldValue, isFieldTouched, type Form } from "./form/form.ts";
export { list, type List } from "./list.ts";
export type { RouteChange, Router, RouteTarget } from "./router/match.ts";
export { router, type Navigation } from "./router/router.ts";
export type { Select, SelectOption } from "./select/options.ts";
export { select } from "./select/select.ts";
export type { Table, TableColumn, TableFilter } from "./table/rows.ts";
export { table } from "./table/table.ts";
