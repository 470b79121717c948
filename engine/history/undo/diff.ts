import { isDictionary, kindOf, typedArrayName, type TypedArray } from "../../data/kinds.ts";
import { NEW, align, fingerprintOf, idOf } from "./align.ts";
import { writeCells } from "./cells.ts";
import { emptyChange, placesOf, type Change, type Move } from "./change.ts";
import type { Lineage } from "./lineage.ts";
import { Branch, contentFor, entriesOf, makeSlot, valueOf, type Slot } from "./tree.ts";

/** A container that is new to its parent. It may be one that left another parent. */
interface Arrival {
  readonly move: Move;
  readonly index: number;
  readonly lineage: Lineage | undefined;
}

/** Brings the tree up to date with one commit, and notes the change. */
export class Differ {
  readonly #change = emptyChange();
  readonly #isIgnored: boolean;
  #arrivals: Arrival[] = [];
  /** The moves of the containers that left their parent. */
  #departures: Move[] = [];

  constructor(isIgnored: boolean) {
    this.#isIgnored = isIgnored;
  }

  follow(branch: Branch, value: object, lineage: Lineage | undefined): void {
    if (branch.kind === "typed") {
      if (value !== branch.value) this.#change.cells.push(writeCells(branch, value as TypedArray));
      return;
    }
    // Equal items may have changed places, which only the lineage shows. That changes no result.
    if (value === branch.value) return;
    const olds = branch.slots;
    const entries = [...entriesOf(value)];
    const { sources, replaced } =
      branch.kind === "array"
        ? align(olds.map(valueOf), value as unknown[], lineage)
        : { sources: sourcesByKey(olds, entries), replaced: undefined };
    const moves = this.#leave(branch, sources);

    branch.value = value;
    branch.slots = entries.map(([key, item], index) => {
      const below = lineage?.children.get(key);
      if (sources[index] === NEW) return this.#enter(branch, key, item, index, below);
      const slot = olds[sources[index]];
      if (moves.has(slot)) moves.get(slot)!.to = branch;
      this.#write(slot, item, below, !replaced?.has(index));
      return slot;
    });
    for (const move of moves.values()) {
      if (move.to) continue;
      move.slot.parent = undefined;
      if (move.content instanceof Branch) this.#departures.push(move);
    }
  }

  /** Call once every changed entity has been followed. */
  finish(): Change {
    const merged = new Set<Move>();
    while (this.#arrivals.length > 0 && this.#departures.length > 0) this.#findTransfers(merged);
    return { ...this.#change, moves: this.#change.moves.filter((move) => !merged.has(move)) };
  }

  /** Notes a move for each slot that goes, and for as few others as explain the new order. */
  #leave(branch: Branch, sources: Int32Array): Map<Slot, Move> {
    const { slots } = branch;
    const moves = new Map<Slot, Move>();
    if (slots.every((_, index) => sources[index] === index)) return moves;
    const staying = new Set(longestRise(sources).map((index) => slots[index]));
    for (const [slot, from] of placesOf(branch, (each) => !staying.has(each))) {
      const move = { slot, from, to: undefined, content: slot.content };
      moves.set(slot, move);
      this.#change.moves.push(move);
    }
    return moves;
  }

  #enter(parent: Branch, key: unknown, item: unknown, index: number, lineage?: Lineage): Slot {
    const slot = makeSlot(parent, key, item, this.#isIgnored);
    const move = { slot, from: undefined, to: parent, content: slot.content };
    this.#change.moves.push(move);
    if (slot.content instanceof Branch) this.#arrivals.push({ move, index, lineage });
    return slot;
  }

  #write(slot: Slot, item: unknown, lineage: Lineage | undefined, isSameItem: boolean): void {
    const from = slot.content;
    if (Object.is(valueOf(slot), item)) return;
    if (isSameItem && from instanceof Branch && canBecome(from, item)) {
      return this.follow(from, item as object, lineage);
    }
    slot.content = contentFor(item, slot);
    this.#change.writes.push({ slot, from, to: slot.content });
  }

  /** Makes one move of each departure and arrival that are the same container. */
  #findTransfers(merged: Set<Move>): void {
    const arrivals = this.#arrivals;
    const departures = new Map<unknown, Move>();
    for (const move of this.#departures) {
      const value = valueOf(move.slot);
      departures.set(value, move).set(identityOf(value), move);
    }
    this.#arrivals = [];
    this.#departures = [];

    for (const { move, index, lineage } of arrivals) {
      const item = valueOf(move.slot) as object;
      const departure = departures.get(lineage?.origin) ?? departures.get(identityOf(item));
      if (!departure || departure.to || !canBecome(departure.content as Branch, item)) continue;
      const { slot } = departure;
      departure.to = slot.parent = move.to!;
      slot.key = move.slot.key;
      move.to!.slots[index] = slot;
      merged.add(move);
      this.follow(slot.content as Branch, item, lineage);
    }
  }
}

/** An id is unique only within its kind of thing, which its keys stand for. */
function identityOf(value: unknown): unknown {
  const id = idOf(value);
  return fingerprintOf(id === undefined ? value : [id, Object.keys(value as object)]);
}

function canBecome({ kind, value }: Branch, item: unknown): boolean {
  if (kindOf(item) !== kind) return false;
  if (kind === "typed") {
    return typedArrayName(item as TypedArray) === typedArrayName(value as TypedArray);
  }
  return kind !== "object" || isDictionary(item) === isDictionary(value);
}

function sourcesByKey(olds: Slot[], entries: (readonly [unknown, unknown])[]): Int32Array {
  const indexes = new Map(olds.map((slot, index) => [slot.key, index]));
  return Int32Array.from(entries, ([key]) => indexes.get(key) ?? NEW);
}

/** The longest increasing subsequence of the sources, in any order. */
function longestRise(sources: Int32Array): number[] {
  const ends: number[] = [];
  const before = new Map<number, number | undefined>();
  for (const source of sources) {
    if (source === NEW) continue;
    let low = 0;
    let high = ends.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ends[middle] < source) low = middle + 1;
      else high = middle;
    }
    ends[low] = source;
    before.set(source, ends[low - 1]);
  }
  const rise: number[] = [];
  for (let at = ends.at(-1); at !== undefined; at = before.get(at)) rise.push(at);
  return rise;
}
