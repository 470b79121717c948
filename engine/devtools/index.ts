export { addTimeBar, openInspector } from "./panels.ts";
export type { Inspected, Panel, TimeBarOptions } from "./panels.ts";
export { connectDevTools, createDevtools, type DevToolsOptions } from "./redux-devtools.ts";
