export { createStore } from "./store/create-store.ts";
export { UpdateError } from "./store/failure.ts";
export { compute, createSelector } from "./store/selectors.ts";
export type {
  Api,
  Behaviour,
  Change,
  Dispatch,
  Extras,
  Handlers,
  Middleware,
  Path,
  ReadyMade,
  Store,
  StoreEvent,
  StoreOptions,
  System,
  Types,
  ViewApi,
} from "./store/contract.ts";
export type { Entity, Frozen, LiveState, NewEntity, Schema, State } from "./store/schema.ts";

export { createManualClock, type Clock, type ManualClock } from "./loop/clock.ts";
export { createLoop, type Loop, type LoopOptions } from "./loop/loop.ts";

export { controls, inputSystem, type Controls, type InputChange } from "./kit/input.ts";
export { teleport } from "./kit/teleport.ts";
export { addRow, createColumns, growColumns, removeRow, type Columns } from "./kit/columns.ts";
