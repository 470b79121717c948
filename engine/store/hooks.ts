import type { CancelToken } from "./dispatch/async-handlers.ts";
import type { StoreEvent } from "./contract.ts";
import type { ChangeSet } from "./state/world.ts";

/** One update that stood. */
export interface Commit extends ChangeSet {
  /** Absent if no tick was run. */
  readonly dt: number | undefined;
  /** As they reached the queue. They must not be changed. */
  readonly outside: readonly StoreEvent[];
  /** All that were processed. */
  readonly events: StoreEvent[];
  /** The update had run before, so it starts no effect. */
  readonly isReplay: boolean;
  readonly token: CancelToken | undefined;
}

/**
 * How the rest of the engine follows a store. Observers are called before any listener, and
 * must neither throw nor send events.
 */
export interface Observer {
  /** Commits carry an undo record while any observer wants one. */
  readonly wantsUndo?: boolean;
  commit?(commit: Commit): void;
  /** The state changed other than by an update: it was `replaced`, or undo records were applied. */
  jump?(how: "replaced" | "reverted"): void;
  /** An outside event has reached the queue. */
  queue?(event: StoreEvent): void;
  /** These outside events will never be committed, through an error or else on purpose. */
  drop?(events: readonly StoreEvent[], error: unknown): void;
  /** A type or the systems were swapped. */
  redefine?(): void;
}

/** Decides in the store's place which updates run: a playback, or a room on a network. */
export interface Driver {
  /** Gets each outside event, once it has passed the middlewares. */
  enqueue(event: StoreEvent): void;
  update(dt: number | undefined): StoreEvent[];
  /** Why the state may not be replaced or rewound, if it may not. */
  readonly forbidsJumps?: string;
}
