// The one module of the store that the rest of the engine may import.

// The four ways into a running store.
export { readerOf, type StateReader } from "./seam/reader.ts";
export { feedOf, type CommitFeed } from "./seam/feed.ts";
export { controlOf, type UpdateControl } from "./seam/control.ts";
export { isStore, servicesOf, type Services } from "./seam/services.ts";

// What those take and give.
export type { Commit, Observer } from "./seam/observer.ts";
export type { PendingWrites } from "./commit/writer.ts";
export type { TouchListener, TouchTracker } from "./seam/tracker.ts";
export type { Driver } from "./seam/driver.ts";
export type { StateEditor } from "./seam/editor.ts";
export { attemptSkippingFailures } from "./seam/skip-failing.ts";
export type { CancelToken } from "./dispatch/async-handlers.ts";
export { NO_ROOT } from "./intake/queue.ts";
export type { CounterValues } from "./state/counters.ts";
export { byRunningOrder, type AnyEntity, type EntityRef, type TypeRef } from "./state/table.ts";
export type { Checkpoint, UndoRecord } from "./state/world.ts";

// The rules for entities, events and handlers, which need no store.
export { toEntities, toEntity } from "./state/entity.ts";
export { hashOf, isLocal } from "./state/snapshots.ts";
export {
  decodeEvent,
  eventMatcher,
  nameOf,
  spellingsOf,
  type EventFilter,
} from "./intake/event.ts";
export { handlersOf, isAsync, type Handler } from "./dispatch/behaviours.ts";
export { perType } from "./dispatch/per-type.ts";
export { EDIT } from "./dispatch/dispatcher.ts";

// The public store.
export { createStore } from "./create-store.ts";
export { UpdateError } from "./dispatch/failure.ts";
export type * from "./contract.ts";
export type * from "./schema.ts";
