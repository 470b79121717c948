import type { PendingWrites } from "../commit/writer.ts";
import type { StoreEvent } from "../contract.ts";
import type { CancelToken } from "../dispatch/async-handlers.ts";
import type { EntityRef } from "../state/table.ts";
import type { ChangeSet } from "../state/world.ts";

/** One update that stood. */
export interface Commit<Ref = EntityRef> extends ChangeSet<Ref> {
  /** Absent if no tick was run. */
  readonly dt: number | undefined;
  /** As they reached the queue. They must not be changed. */
  readonly outside: readonly StoreEvent[];
  /** All that were processed. */
  readonly events: StoreEvent[];
  /** The update had run before, so it starts no effect. */
  readonly isReplay: boolean;
  /** Present if the update started an async handler. */
  readonly token: CancelToken | undefined;
}

/** Follows a store. Observers are called before any listener, and must neither throw nor send events. */
export interface Observer {
  /** Commits carry an undo record while any observer wants one. */
  readonly wantsUndo?: boolean;
  /** The handlers have run. The commit may still refuse what they wrote. */
  readonly beforeCommit?: ((writes: PendingWrites) => void) | undefined;
  commit?(commit: Commit): void;
  /** The state changed other than by an update: it was `replaced`, or undo records were applied. */
  jump?(how: "replaced" | "reverted"): void;
  /** An outside event has reached the queue. */
  queue?(event: StoreEvent): void;
  /** A handler has raised an event, which handlers may yet change. Its update may still fail. */
  raise?(event: StoreEvent): void;
  /** These outside events will never be committed, through an error or else on purpose. */
  drop?(events: readonly StoreEvent[], error: unknown): void;
  /** A type or the systems were swapped. */
  redefine?(): void;
}
