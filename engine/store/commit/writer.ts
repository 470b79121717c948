import type { AnyEntity, EntityHandle, EntityRef, Table } from "../state/table.ts";

/** What it takes to undo the writes of one commit. Only the writer that made it can read it. */
export interface Edits {
  /** Roughly how much memory it holds, apart from `previous`. */
  readonly bytes: number;
  /** The old values that it holds whole. */
  previous(): readonly (readonly [EntityHandle, AnyEntity])[];
  handles(): readonly EntityHandle[];
}

/** What the handlers of an update leave behind, before it is committed. Nothing here may be written. */
export interface PendingWrites {
  /** The entities that were handed out, and are still in the world. */
  refs(): EntityRef[];
  live(ref: EntityRef): AnyEntity;
  /**
   * The function that tells which part of the entity's snapshot a live container began the update as.
   * There is none if the snapshot holds no container.
   */
  origins(ref: EntityRef): ((container: object) => object | undefined) | undefined;
}

/**
 * Keeps each entity's committed value, and the live one that handlers write.
 * Order, lifecycle and events are not its concern.
 */
export interface Writer {
  /** Live entities last from one update to the next. */
  readonly isInPlace: boolean;
  /**
   * Gives a new handle its committed value: a copy of `entity`. Throws if a value is refused.
   * The handle's `snapshot`, if it has one, is shared with wherever it can be.
   */
  load(handle: EntityHandle, entity: AnyEntity): void;
  /** The handle joins the world. After a morph it carries on with the `live` entity it had. */
  attach(handle: EntityHandle, live?: AnyEntity): void;
  /** The handle leaves the world. It keeps its committed value, and can be attached again. */
  detach(handle: EntityHandle): void;

  /** The table has become sealed, or has ceased to be. */
  reseal(table: Table): void;
  /** An entity of a sealed table can gain and lose fields when it is new, or after `unseal`, until `seal`. */
  unseal(handle: EntityHandle): void;
  seal(handle: EntityHandle): void;

  /** An update starts. `commit` or `rollback` ends it. */
  begin(): void;
  readonly pending: PendingWrites;

  /** What this update has handed out so far, in order: whole tables, and entities by themselves. */
  readonly takenTables: readonly Table[];
  readonly takenHandles: readonly EntityHandle[];

  /** Hands out the live entity, which the commit will then look at. */
  take(handle: EntityHandle): AnyEntity;
  /** The same for a whole table, in running order. The array must not be changed. */
  takeAll(table: Table): readonly AnyEntity[];
  /** An async handler will keep this live entity, so it must turn read-only when the update ends. */
  lend(handle: EntityHandle, live: AnyEntity): void;

  /** Whether the committed value has the field. */
  has(handle: EntityHandle, field: string): boolean;
  /** The committed value, to read and not to keep. */
  read(handle: EntityHandle): AnyEntity;
  /** The same at no cost, but only between updates and for a handle that is in the world. */
  peek(handle: EntityHandle): AnyEntity;
  /** What a handler would see now, to read and not to keep. It is not handed out. */
  current(handle: EntityHandle): AnyEntity;
  /** The committed value, frozen, sharing what it can with the handle's previous snapshot. */
  snapshot(handle: EntityHandle): AnyEntity;
  /** Stores these handles' committed values compactly, and returns the way to get them back. */
  checkpoint(handles: readonly EntityHandle[]): () => AnyEntity[];

  /**
   * Ends the update, and fills `changed` with the handles whose value differs. If a value is
   * refused it throws, and `rollback` must follow.
   */
  commit(changed: EntityHandle[], wantEdits: boolean): Edits | undefined;
  /** Ends the update, and forgets all that handlers wrote. */
  rollback(): void;
  /** Undoes edits, and returns those that redo them. `refresh` must follow the last call. */
  revert(edits: Edits): Edits;
  /** Brings the live entities in line with what `revert` did. */
  refresh(): void;
  /** These edits will never be used, so their memory may be. */
  recycle(edits: Edits): void;
}

/** Both writers refuse a write to `id` or `type` in these words. */
export function checkIdentity(handle: EntityHandle, entity: AnyEntity): void {
  if (entity.id !== handle.id) {
    throw new TypeError(
      `Cannot write "${handle.id}.id": an id is fixed. Remove the entity and add another.`,
    );
  }
  if (entity.type !== handle.table.type) {
    throw new TypeError(`Cannot write "${handle.id}.type". Send a "morph" event to change a type.`);
  }
}
