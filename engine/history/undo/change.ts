import type { TypedArray } from "../../data/kinds.ts";
import type { Branch, Slot } from "./tree.ts";

/** What one commit, or one undo of it, did to the tree. */
export interface Change {
  readonly entities: EntityEdit[];
  readonly writes: Write[];
  readonly moves: Move[];
  readonly cells: CellEdit[];
}

/** An entity, and its place in the running order of its type. */
export interface Resident {
  readonly branch: Branch;
  readonly rank: number;
}

/** An entity came, went or morphed. */
export interface EntityEdit {
  readonly id: string;
  readonly from: Resident | undefined;
  readonly to: Resident | undefined;
}

/** A slot got other content. */
export interface Write {
  readonly slot: Slot;
  readonly from: unknown;
  readonly to: unknown;
}

/** A slot came (it has no `from`), went (it has no `to`) or moved. */
export interface Move {
  readonly slot: Slot;
  from: Place | undefined;
  to: Branch | undefined;
  /** What it held when the change ended. */
  readonly content: unknown;
}

/** Where a slot was, by its neighbours, which may move before it is put back. */
export interface Place {
  readonly parent: Branch;
  readonly key: unknown;
  readonly index: number;
  readonly previous: Slot | undefined;
  /** The first slot after it that stayed. */
  readonly next: Slot | undefined;
}

/** Elements of a typed array were written, and its length may have changed. */
export interface CellEdit {
  readonly branch: Branch;
  readonly indexes: Uint32Array;
  readonly from: TypedArray;
  readonly to: TypedArray;
  readonly fromLength: number;
  readonly toLength: number;
}

export function emptyChange(): Change {
  return { entities: [], writes: [], moves: [], cells: [] };
}

/** The places of those of a container's slots that are about to leave theirs. */
export function placesOf(parent: Branch, isLeaving: (slot: Slot) => boolean): Map<Slot, Place> {
  const { slots } = parent;
  const places = new Map<Slot, Place>();
  let next: Slot | undefined;
  for (let index = slots.length - 1; index >= 0; index--) {
    const slot = slots[index];
    if (isLeaving(slot)) {
      places.set(slot, { parent, key: slot.key, index, previous: slots[index - 1], next });
    } else {
      next = slot;
    }
  }
  return places;
}
