import type { Counters, CounterValues } from "./counters.ts";
import { EntityIndex } from "./entity-index.ts";
import { PRESENT, EntityHandle, byRunningOrder, type AnyEntity, type Table } from "./table.ts";
import type { TouchLog } from "./touch-log.ts";
import type { Edits, Writer } from "../commit/writer.ts";

/** What one commit did. A morph is a removal and an addition of one id. */
export interface ChangeSet<Ref = EntityHandle> {
  readonly added: readonly Ref[];
  readonly removed: readonly Ref[];
  /** Those whose fields differ. The array is reused by the next commit. */
  readonly changed: readonly Ref[];
  readonly undo: UndoRecord | undefined;
}

/** Takes the world from just after a commit to just before it. It can be applied once. */
export interface UndoRecord {
  readonly added: readonly EntityHandle[];
  readonly removed: readonly EntityHandle[];
  readonly edits: Edits;
  readonly counters: CounterValues;
}

/** A whole state, stored compactly. */
export interface Checkpoint {
  readonly entities: () => AnyEntity[];
  readonly counters: CounterValues;
}

const NONE: readonly EntityHandle[] = [];

/** The entities and counters, changed in steps that commit whole or not at all. */
export class World {
  readonly index = new EntityIndex();
  readonly writer: Writer;
  readonly counters: Counters;
  /** Grows when a step ends, either way. */
  steps = 0;
  readonly touchLogs: TouchLog[] = [];
  #ranks = 0;
  #countersBefore: CounterValues;
  readonly #changed: EntityHandle[] = [];
  /** The handles that came in this step. Their rank is `firstRank` or more. */
  #added: EntityHandle[] = [];
  #firstRank = 0;
  /** The handles of the last commit that went in this step. */
  readonly #removed = new Map<string, EntityHandle>();
  /** For an entity that was added and then morphed in this step, the handle it was added in. */
  readonly #firstHandles = new Map<string, EntityHandle>();

  constructor(writer: Writer, counters: Counters) {
    this.writer = writer;
    this.counters = counters;
    this.#countersBefore = counters.read();
  }

  /** The handles that came in this step. Some may have gone again. */
  get added(): readonly EntityHandle[] {
    return this.#added;
  }

  isNew(handle: EntityHandle): boolean {
    return handle.rank >= this.#firstRank;
  }

  add(entity: AnyEntity): EntityHandle {
    if (this.index.find(entity.id)) {
      throw new Error(
        `Cannot add entity "${entity.id}": that id exists. Remove it first, or leave out the id.`,
      );
    }
    return this.#enter(this.#prepare(entity, this.#removed.get(entity.id)));
  }

  remove(handle: EntityHandle): void {
    this.#leave(handle);
    if (handle.rank < this.#firstRank) this.#removed.set(handle.id, handle);
    else this.#firstHandles.delete(handle.id);
  }

  morph(handle: EntityHandle, type: string): EntityHandle {
    if (type === handle.table.type) return handle;
    const taken = this.writer.take(handle);
    // The new type's handlers may give it other fields.
    const live = handle.table.sealing && this.writer.isInPlace ? { ...taken } : taken;
    const next = this.#prepare({ ...this.writer.read(handle), type }, handle);
    const first = this.#firstHandles.get(handle.id) ?? handle;
    this.remove(handle);
    if (handle.rank >= this.#firstRank) this.#firstHandles.set(handle.id, first);
    live.type = type;
    return this.#enter(next, live);
  }

  /** Only between updates. */
  seal(table: Table, sealing: Table["sealing"]): void {
    if (table.sealing === sealing) return;
    table.sealing = sealing;
    this.writer.reseal(table);
  }

  /** Lets an entity that was loaded gain fields until the end of its `create`. */
  unseal(handle: EntityHandle): void {
    if (handle.table.sealing && isPresent(handle)) this.writer.unseal(handle);
  }

  /** Call once an entity has been created or morphed. If it is sealed, its fields are now fixed. */
  noteCreated(handle: EntityHandle): void {
    if (handle.table.sealing && isPresent(handle)) this.writer.seal(handle);
  }

  /** Makes the entities exactly these. */
  replace(entities: readonly AnyEntity[]): void {
    for (const handle of this.index.handles()) this.remove(handle);
    for (const entity of entities) this.add(entity);
  }

  nextId(): string {
    let id: string;
    do id = `_${++this.counters.ids}`;
    while (this.index.find(id));
    return id;
  }

  /** The handle that had this id at the last commit, or else the one it was added in since. */
  committed(id: string): EntityHandle | undefined {
    if (this.#added.length === 0 && this.#removed.size === 0) return this.index.find(id);
    return this.#removed.get(id) ?? this.#firstHandles.get(id) ?? this.index.find(id);
  }

  /** The handles of the last commit, in running order. */
  committedHandles(): EntityHandle[] {
    const handles = this.index.handles();
    if (this.#added.length === 0 && this.#removed.size === 0) return handles;
    const stayed = handles.filter((handle) => handle.rank < this.#firstRank);
    return [...stayed, ...this.#removed.values()].sort(byRunningOrder);
  }

  /** Only between updates. */
  checkpoint(): Checkpoint {
    return {
      entities: this.writer.checkpoint(this.index.handles()),
      counters: this.#countersBefore,
    };
  }

  committedCounters(): CounterValues {
    return this.#countersBefore;
  }

  /** If it throws, `rollback` must follow. */
  commit(wantUndo: boolean): ChangeSet {
    this.#touchTaken();
    const edits = this.writer.commit(this.#changed, wantUndo);
    const added = this.#added.length > 0 ? this.#added.filter(isPresent) : NONE;
    const removed = this.#removed.size > 0 ? [...this.#removed.values()] : NONE;
    const counters = this.#countersBefore;
    this.#endStep();
    const undo = wantUndo ? { added, removed, edits: edits!, counters } : undefined;
    return { added, removed, changed: this.#changed, undo };
  }

  rollback(): void {
    this.#touchTaken();
    this.writer.rollback();
    for (const handle of this.#added) if (isPresent(handle)) this.#leave(handle);
    for (const handle of this.#removed.values()) this.#join(handle);
    this.counters.write(this.#countersBefore);
    this.#endStep();
  }

  /** Applies undo records in the order given, and returns the record that redoes each. */
  revert(records: readonly UndoRecord[]): UndoRecord[] {
    const redo = records.map(({ added, removed, edits, counters }) => {
      // In this order the edits find their handles in the world, in both directions.
      for (const handle of removed) this.#join(handle);
      if (this.touchLogs.length > 0) for (const handle of edits.handles()) this.#touch(handle);
      const opposite = this.writer.revert(edits);
      for (const handle of added) this.#leave(handle);
      const countersAfter = this.counters.read();
      this.counters.write(counters);
      return { added: removed, removed: added, edits: opposite, counters: countersAfter };
    });
    this.writer.refresh();
    this.#endStep();
    return redo;
  }

  #prepare(entity: AnyEntity, forerunner: EntityHandle | undefined): EntityHandle {
    const handle = new EntityHandle(entity.id, this.index.tableFor(entity.type), this.#ranks++);
    handle.snapshot = forerunner?.snapshot;
    this.writer.load(handle, entity);
    return handle;
  }

  #enter(handle: EntityHandle, live?: AnyEntity): EntityHandle {
    this.#added.push(handle);
    this.#join(handle, live);
    return handle;
  }

  #join(handle: EntityHandle, live?: AnyEntity): void {
    this.index.insert(handle);
    this.writer.attach(handle, live);
    this.#touch(handle);
  }

  #leave(handle: EntityHandle): void {
    this.writer.detach(handle);
    this.index.delete(handle);
    this.#touch(handle);
  }

  #touch(handle: EntityHandle): void {
    for (const log of this.touchLogs) log.note(handle, this.index.size);
  }

  /** A cache may have read these before the handlers were done with them. */
  #touchTaken(): void {
    for (const log of this.touchLogs) {
      for (const table of this.writer.takenTables) log.noteTable(table);
      for (const handle of this.writer.takenHandles) log.note(handle, this.index.size);
    }
  }

  #endStep(): void {
    if (this.#added.length > 0) this.#added = [];
    if (this.#removed.size > 0) this.#removed.clear();
    if (this.#firstHandles.size > 0) this.#firstHandles.clear();
    this.index.dropEmptyTables();
    this.#firstRank = this.#ranks;
    this.#countersBefore = this.counters.read();
    this.steps++;
  }
}

function isPresent(handle: EntityHandle): boolean {
  return (handle.flags & PRESENT) !== 0;
}
