export type { Inspected, Panel } from "./panel.ts";
export { openInspector } from "./inspector/open.ts";
export { addTimeBar } from "./time-bar/add.ts";
export type { TimeBarOptions } from "./time-bar/options.ts";
export { connectDevTools, createDevtools, type DevToolsOptions } from "../redux/devtools.ts";
