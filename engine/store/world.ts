import type { Counters, CounterValues } from "./counters.ts";
import { Directory } from "./directory.ts";
import { PRESENT, Slot, byRunningOrder, type AnyEntity } from "./table.ts";
import type { Edits, Writer } from "./writers/writer.ts";

/** What one commit did. A morph is a removal and an addition of one id. */
export interface ChangeSet {
  readonly added: readonly Slot[];
  readonly removed: readonly Slot[];
  /** Those whose fields differ. The array is reused by the next commit. */
  readonly changed: readonly Slot[];
  readonly undo: UndoRecord | undefined;
}

/** Takes the world from just after a commit to just before it. It can be applied once. */
export interface UndoRecord {
  readonly added: readonly Slot[];
  readonly removed: readonly Slot[];
  readonly edits: Edits;
  readonly counters: CounterValues;
}

/** A state that is put by compactly. */
export interface Kept {
  readonly entities: () => AnyEntity[];
  readonly counters: CounterValues;
}

const NONE: readonly Slot[] = [];

/** The entities and counters, changed in steps that commit whole or not at all. */
export class World {
  readonly directory = new Directory();
  readonly writer: Writer;
  readonly counters: Counters;
  /** Grows when a step ends, either way. */
  steps = 0;
  #ranks = 0;
  #countersBefore: CounterValues;
  readonly #changed: Slot[] = [];
  /** The slots that came in this step. Their rank is `firstRank` or more. */
  #added: Slot[] = [];
  #firstRank = 0;
  /** The slots of the last commit that went in this step. */
  readonly #removed = new Map<string, Slot>();
  /** For an entity that was added and then morphed in this step, the slot it was added in. */
  readonly #firstSlots = new Map<string, Slot>();

  constructor(writer: Writer, counters: Counters) {
    this.writer = writer;
    this.counters = counters;
    this.#countersBefore = counters.read();
  }

  add(entity: AnyEntity): Slot {
    if (this.directory.find(entity.id)) {
      throw new Error(
        `Cannot add entity "${entity.id}": that id exists. Remove it first, or leave out the id.`,
      );
    }
    return this.#enter(this.#prepare(entity, this.#removed.get(entity.id)));
  }

  remove(slot: Slot): void {
    this.#leave(slot);
    if (slot.rank < this.#firstRank) this.#removed.set(slot.id, slot);
    else this.#firstSlots.delete(slot.id);
  }

  morph(slot: Slot, type: string): Slot {
    if (type === slot.table.type) return slot;
    const live = this.writer.take(slot);
    const next = this.#prepare({ ...this.writer.read(slot), type }, slot);
    const first = this.#firstSlots.get(slot.id) ?? slot;
    this.remove(slot);
    if (slot.rank >= this.#firstRank) this.#firstSlots.set(slot.id, first);
    live.type = type;
    return this.#enter(next, live);
  }

  /** Makes the entities exactly these. */
  replace(entities: readonly AnyEntity[]): void {
    for (const slot of this.directory.slots()) this.remove(slot);
    for (const entity of entities) this.add(entity);
  }

  nextId(): string {
    let id: string;
    do id = `_${++this.counters.ids}`;
    while (this.directory.find(id));
    return id;
  }

  /** The slot that had this id at the last commit, or else the one it was added in since. */
  committed(id: string): Slot | undefined {
    if (this.#added.length === 0 && this.#removed.size === 0) return this.directory.find(id);
    return this.#removed.get(id) ?? this.#firstSlots.get(id) ?? this.directory.find(id);
  }

  /** The slots of the last commit, in running order. */
  committedSlots(): Slot[] {
    const slots = this.directory.slots();
    if (this.#added.length === 0 && this.#removed.size === 0) return slots;
    const stayed = slots.filter((slot) => slot.rank < this.#firstRank);
    return [...stayed, ...this.#removed.values()].sort(byRunningOrder);
  }

  /** Only between updates. */
  keep(): Kept {
    return { entities: this.writer.keep(this.directory.slots()), counters: this.#countersBefore };
  }

  committedCounters(): CounterValues {
    return this.#countersBefore;
  }

  /** Roughly how much memory an undo record holds, whether it is undone or not. */
  weigh({ added, removed, edits }: UndoRecord): number {
    const weighSlots = (sum: number, slot: Slot): number => sum + 100 + this.writer.weigh(slot);
    return removed.reduce(weighSlots, added.reduce(weighSlots, 400 + edits.bytes));
  }

  /** If it throws, `rollback` must follow. */
  commit(wantUndo: boolean): ChangeSet {
    const edits = this.writer.commit(this.#changed, wantUndo);
    const added = this.#added.length > 0 ? this.#added.filter(isPresent) : NONE;
    const removed = this.#removed.size > 0 ? [...this.#removed.values()] : NONE;
    const counters = this.#countersBefore;
    this.#endStep();
    const undo = wantUndo ? { added, removed, edits: edits!, counters } : undefined;
    return { added, removed, changed: this.#changed, undo };
  }

  rollback(): void {
    this.writer.rollback();
    for (const slot of this.#added) if (isPresent(slot)) this.#leave(slot);
    for (const slot of this.#removed.values()) this.#join(slot);
    this.counters.write(this.#countersBefore);
    this.#endStep();
  }

  /** Applies undo records in the order given, and returns the record that redoes each. */
  revert(records: readonly UndoRecord[]): UndoRecord[] {
    const redo = records.map(({ added, removed, edits, counters }) => {
      // In this order the edits find their slots in the world, in both directions.
      for (const slot of removed) this.#join(slot);
      const opposite = this.writer.revert(edits);
      for (const slot of added) this.#leave(slot);
      const countersAfter = this.counters.read();
      this.counters.write(counters);
      return { added: removed, removed: added, edits: opposite, counters: countersAfter };
    });
    this.writer.refresh();
    this.#endStep();
    return redo;
  }

  #prepare(entity: AnyEntity, forerunner: Slot | undefined): Slot {
    const slot = new Slot(entity.id, this.directory.tableFor(entity.type), this.#ranks++);
    slot.snapshot = forerunner?.snapshot;
    this.writer.load(slot, entity);
    return slot;
  }

  #enter(slot: Slot, live?: AnyEntity): Slot {
    this.#added.push(slot);
    this.#join(slot, live);
    return slot;
  }

  #join(slot: Slot, live?: AnyEntity): void {
    this.directory.insert(slot);
    this.writer.attach(slot, live);
  }

  #leave(slot: Slot): void {
    this.writer.detach(slot);
    this.directory.delete(slot);
  }

  #endStep(): void {
    if (this.#added.length > 0) this.#added = [];
    if (this.#removed.size > 0) this.#removed.clear();
    if (this.#firstSlots.size > 0) this.#firstSlots.clear();
    this.#firstRank = this.#ranks;
    this.#countersBefore = this.counters.read();
    this.steps++;
  }
}

function isPresent(slot: Slot): boolean {
  return (slot.flags & PRESENT) !== 0;
}
