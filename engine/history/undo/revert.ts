import { revertCells } from "./cells.ts";
import {
  placesOf,
  type Change,
  type EntityEdit,
  type Move,
  type Place,
  type Resident,
  type Write,
} from "./change.ts";
import { Branch, type Slot } from "./tree.ts";

/**
 * Takes back each part of a change that no later commit has overruled, and returns what it did,
 * which is the change that a redo takes back.
 */
export function revert(change: Change, residents: Map<string, Resident>): Change {
  return {
    entities: change.entities.flatMap((edit) => revertEntity(edit, residents)),
    writes: change.writes.flatMap(revertWrite),
    moves: revertMoves(change.moves.flatMap(sparingForeign).filter(stillHolds)),
    cells: change.cells.map(revertCells),
  };
}

function revertEntity(
  { id, from, to }: EntityEdit,
  residents: Map<string, Resident>,
): EntityEdit[] {
  const present = residents.get(id);
  if (present?.branch !== to?.branch) return [];
  if (from) residents.set(id, from);
  else residents.delete(id);
  return [{ id, from: present, to: from }];
}

function revertWrite({ slot, from, to }: Write): Write[] {
  if (!Object.is(slot.content, to)) return [];
  slot.content = from;
  slot.parent?.markDirty();
  return [{ slot, from: to, to: from }];
}

/** A collection that the step made, as in `list ??= []`, stays if ignored commits have added to it. */
function sparingForeign(move: Move): Move[] {
  const { slot, from, content } = move;
  const isCollection = content instanceof Branch && ["array", "map", "set"].includes(content.kind);
  if (from || !isCollection || slot.parent?.kind === "array") return [move];
  const own = content.slots.filter(({ isForeign }) => !isForeign);
  if (own.length === content.slots.length) return [move];
  return own.map((each) => ({ slot: each, from: undefined, to: content, content: each.content }));
}

function stillHolds({ slot, from, to, content }: Move): boolean {
  if (from) return slot.parent === to;
  // What the step added goes from wherever it is. A number that has changed is still that item.
  const isSame = typeof content === "number" || Object.is(slot.content, content);
  return slot.parent !== undefined && isSame;
}

function revertMoves(all: Move[]): Move[] {
  const moves = withFreePlaces(all);
  const moving = new Set(moves.map(({ slot }) => slot));
  const places = new Map<Slot, Place>();
  for (const parent of new Set(moves.flatMap(({ slot }) => slot.parent ?? []))) {
    for (const [slot, place] of placesOf(parent, (each) => moving.has(each))) {
      places.set(slot, place);
      slot.parent = undefined;
    }
    parent.slots = parent.slots.filter((slot) => !moving.has(slot));
    parent.markDirty();
  }

  const returning = new Map<Branch, [Slot, Place][]>();
  for (const { slot, from } of moves) {
    if (!from) continue;
    if (!returning.has(from.parent)) returning.set(from.parent, []);
    returning.get(from.parent)!.push([slot, from]);
  }
  for (const [parent, slots] of returning) putBack(parent, slots);
  return moves.map(({ slot }) => ({
    slot,
    from: places.get(slot),
    to: slot.parent,
    content: slot.content,
  }));
}

/** Leaves out each move to a key that another slot has taken, or into the slot's own content. */
function withFreePlaces(moves: Move[]): Move[] {
  const moving = new Set(moves.map(({ slot }) => slot));
  const keysTaken = new Map<Branch, Set<unknown>>();
  const free = moves.filter(({ slot, from }) => {
    if (!from) return true;
    const { parent, key } = from;
    if (isWithin(parent, slot, moving)) return false;
    if (parent.kind === "array") return true;
    if (!keysTaken.has(parent)) {
      const staying = parent.slots.filter((each) => !moving.has(each));
      keysTaken.set(parent, new Set(staying.map((each) => each.key)));
    }
    return !keysTaken.get(parent)!.has(key);
  });
  // One that stays keeps its own key taken.
  return free.length === moves.length ? moves : withFreePlaces(free);
}

function isWithin({ holder }: Branch, slot: Slot, moving: Set<Slot>): boolean {
  if (holder === slot) return true;
  return (
    holder?.parent !== undefined && !moving.has(holder) && isWithin(holder.parent, slot, moving)
  );
}

/** Each goes after the slot that it followed, or else before the one that followed it. */
function putBack(parent: Branch, returning: [Slot, Place][]): void {
  const staying = parent.slots;
  /** The gap after each slot. Gap 0 is before the first. */
  const gapAfter = new Map<Slot | undefined, number>(staying.map((slot, i) => [slot, i + 1]));
  const gaps = new Map<number, Slot[]>();
  for (const [slot, place] of returning.sort(([, a], [, b]) => a.index - b.index)) {
    const beforeNext = gapAfter.has(place.next) ? gapAfter.get(place.next)! - 1 : undefined;
    const gap = gapAfter.get(place.previous) ?? beforeNext ?? Math.min(place.index, staying.length);
    gapAfter.set(slot, gap);
    if (!gaps.has(gap)) gaps.set(gap, []);
    gaps.get(gap)!.push(slot);
    slot.parent = parent;
    slot.key = place.key;
  }
  const rest = staying.flatMap((slot, index) => [slot, ...(gaps.get(index + 1) ?? [])]);
  parent.slots = [...(gaps.get(0) ?? []), ...rest];
  parent.markDirty();
}
