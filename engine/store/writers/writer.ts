import type { AnyEntity, Slot, Table } from "../table.ts";

/** What it takes to undo the writes of one commit. Only the writer that made it can read it. */
export interface Edits {
  /** Roughly how much memory it holds. */
  readonly bytes: number;
}

/**
 * Keeps each entity's committed value, and the live one that handlers write.
 * Order, lifecycle and events are not its concern.
 */
export interface Writer {
  /**
   * Gives a new slot its committed value: a copy of `entity`. Throws if a value is refused.
   * The slot's `snapshot`, if it has one, is shared with wherever it can be.
   */
  load(slot: Slot, entity: AnyEntity): void;
  /** The slot joins the world. After a morph it carries on with the `live` entity it had. */
  attach(slot: Slot, live?: AnyEntity): void;
  /** The slot leaves the world. It keeps its committed value, and can be attached again. */
  detach(slot: Slot): void;

  /** Hands out the live entity, which the commit will then look at. */
  take(slot: Slot): AnyEntity;
  /** The same for a whole table, in running order. The array must not be changed. */
  takeAll(table: Table): readonly AnyEntity[];
  /** An async handler will keep this live entity, so it must turn read-only when the update ends. */
  lend(slot: Slot, live: AnyEntity): void;

  /** Whether the committed value has the field. */
  has(slot: Slot, field: string): boolean;
  /** The committed value, to read and not to keep. */
  read(slot: Slot): AnyEntity;
  /** The same at no cost, but only between updates and for a slot that is in the world. */
  peek(slot: Slot): AnyEntity;
  /** The committed value, frozen, sharing what it can with the slot's previous snapshot. */
  snapshot(slot: Slot): AnyEntity;
  /** Stores these slots' committed values compactly, and returns the way to get them back. */
  keep(slots: readonly Slot[]): () => AnyEntity[];

  /**
   * Ends the update, and fills `changed` with the slots whose value differs. If a value is
   * refused it throws, and `rollback` must follow.
   */
  commit(changed: Slot[], wantEdits: boolean): Edits | undefined;
  /** Ends the update, and forgets all that handlers wrote. */
  rollback(): void;
  /** Undoes edits, and returns those that redo them. `refresh` must follow the last call. */
  revert(edits: Edits): Edits;
  /** Brings the live entities in line with what `revert` did. */
  refresh(): void;
  /** These edits will never be used, so their memory may be. */
  recycle(edits: Edits): void;
  /** Roughly how much memory a slot holds once it has left the world. */
  weigh(slot: Slot): number;
}

/** Both writers refuse a write to `id` or `type` in these words. */
export function checkIdentity(slot: Slot, entity: AnyEntity): void {
  if (entity.id !== slot.id) {
    throw new TypeError(
      `Cannot write "${slot.id}.id": an id is fixed. Remove the entity and add another.`,
    );
  }
  if (entity.type !== slot.table.type) {
    throw new TypeError(`Cannot write "${slot.id}.type". Send a "morph" event to change a type.`);
  }
}
