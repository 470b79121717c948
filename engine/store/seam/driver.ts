import type { StoreEvent } from "../contract.ts";

/** Decides in the store's place which updates run: a playback, or a room on a network. */
export interface Driver {
  /** Gets each outside event, once it has passed the middlewares. */
  enqueue(event: StoreEvent): void;
  update(dt: number | undefined): StoreEvent[];
  /** Why the state may not be replaced or rewound, if it may not. */
  readonly forbidsJumps?: string;
}
