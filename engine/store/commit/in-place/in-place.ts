import { equal, sameFields } from "../../../data/equal.ts";
import { frozenCopy } from "../../../data/freeze.ts";
import { containersIn, type TypedArray } from "../../../data/kinds.ts";
import { STATE } from "../../../data/refusal.ts";
import { HOT, type Generate } from "../../generate.ts";
import {
  PRESENT,
  STALE,
  TAKEN,
  UNFROZEN,
  type AnyEntity,
  type EntityHandle,
  type Table,
} from "../../state/table.ts";
import { checkIdentity, type Edits, type PendingWrites, type Writer } from "../writer.ts";
import { ArchetypeSet } from "./archetype-set.ts";
import { Comparer } from "./compare.ts";
import { compile } from "./compile.ts";
import { unpack, pack, type PackedEntity } from "./packed-entity.ts";
import { Journal, shadowEdits, type ShadowEdits } from "./journal.ts";
import { checkpointOf } from "./checkpoint.ts";
import { containersOwned, freezeLent } from "./retire.ts";
import { TypedGuard } from "./typed-guard.ts";
import { Archetype, type Compiled } from "./archetype.ts";

const MAX_SHARED_CODE = 1000;

/**
 * Handlers get the live plain objects. The commit compares each one that was handed out with
 * its shadow, by the quickest way that settles it:
 *
 * 1. generated code, if only numbers changed (`compile.ts`);
 * 2. a walk of its shape, if it still has that shape (`compare.ts`);
 * 3. a move to the archetype of its new shape (`reshape`).
 *
 * A handle's `home` is its `Archetype` while it is in the world, and a `PackedEntity` otherwise.
 */
export class InPlaceWriter implements Writer {
  readonly isInPlace = true;
  readonly #generate: Generate;
  readonly #journal = new Journal();
  readonly #comparer = new Comparer(this.#journal);
  readonly #typedGuard = new TypedGuard();
  readonly takenTables: Table[] = [];
  readonly takenHandles: EntityHandle[] = [];
  /** The live entities that async handlers hold, with the containers that they owned. */
  readonly #lent = new Map<AnyEntity, unknown[]>();
  /** The archetypes that have earned generated code, which they get when the update ends. */
  readonly #warm: Archetype[] = [];
  readonly #code = new Map<string, Compiled | undefined>();
  /** The entities of sealed types that got a live object in this update, which may not be sealed yet. */
  readonly #unsealed: EntityHandle[] = [];

  constructor(generate: Generate) {
    this.#generate = generate;
  }

  readonly pending: PendingWrites = {
    refs: () => {
      const handles: EntityHandle[] = [];
      this.#forEachTaken((archetype, from, to) => {
        for (let row = from; row < to; row++) handles.push(archetype.handles[row]);
      });
      return handles;
    },
    live: (ref) => this.peek(ref as EntityHandle),
    origins: (ref) => this.#originsOf(ref as EntityHandle),
  };

  begin(): void {
    this.#typedGuard.begin();
  }

  reseal(table: Table): void {
    for (const archetype of this.#setOf(table).archetypes) {
      if (archetype.compiled) archetype.compiled = this.#codeFor(archetype);
      for (let row = 0; row < archetype.handles.length; row++) archetype.rebuild(row);
    }
  }

  unseal(handle: EntityHandle): void {
    if (Object.isExtensible(this.peek(handle))) return;
    (handle.home as Archetype).rebuild(handle.row, false);
    this.#unsealed.push(handle);
  }

  seal(handle: EntityHandle): void {
    handle.table.sealing!.seal(this.peek(handle));
  }

  load(handle: EntityHandle, entity: AnyEntity): void {
    handle.home = pack(entity, handle.id, this.#setOf(handle.table).recent?.shape);
  }

  attach(handle: EntityHandle, live?: AnyEntity): void {
    const packed = handle.home as PackedEntity;
    const archetype = this.#setOf(handle.table).archetypeFor(packed.shape);
    archetype.insert(handle, packed, live);
    this.#countVisits(archetype, 1);
    if (live) this.take(handle);
    if (handle.table.sealing) this.#unsealed.push(handle);
  }

  detach(handle: EntityHandle): void {
    handle.home = (handle.home as Archetype).remove(handle.row);
  }

  take(handle: EntityHandle): AnyEntity {
    if (!(handle.flags & TAKEN)) this.takenHandles.push(handle);
    handle.flags |= TAKEN;
    return this.peek(handle);
  }

  takeAll(table: Table): readonly AnyEntity[] {
    const set = this.#setOf(table);
    if (!set.taken) this.takenTables.push(table);
    set.taken = true;
    return set.entities();
  }

  lend(handle: EntityHandle, live: AnyEntity): void {
    if (this.take(handle) === live && !this.#lent.has(live)) {
      this.#lent.set(live, containersOwned(handle.home as Archetype, handle.row));
    }
  }

  has(handle: EntityHandle, field: string): boolean {
    return (handle.home as Archetype).shape.root.keys.includes(field);
  }

  read({ home, row }: EntityHandle): AnyEntity {
    return home instanceof Archetype ? home.read(row, false) : unpack(home as PackedEntity);
  }

  peek(handle: EntityHandle): AnyEntity {
    return (handle.home as Archetype).entities[handle.row];
  }

  current(handle: EntityHandle): AnyEntity {
    return this.peek(handle);
  }

  snapshot(handle: EntityHandle): AnyEntity {
    if (handle.home instanceof Archetype) handle.home.flagIfStale(handle.row);
    if (handle.flags & STALE) {
      this.#renewSnapshot(handle);
    } else if (handle.flags & UNFROZEN && !this.#typedGuard.isIntact(handle.snapshot!)) {
      this.#renewSnapshot(handle);
    }
    return handle.snapshot!;
  }

  checkpoint(handles: readonly EntityHandle[]): () => AnyEntity[] {
    return checkpointOf(handles);
  }

  commit(changed: EntityHandle[], wantEdits: boolean): Edits | undefined {
    const journal = this.#journal;
    journal.open(changed, wantEdits);
    // Generated code trusts a sealed entity to have its archetype's keys, which a new one may not.
    for (let i = 0, count = this.#unsealed.length; i < count; i++) {
      const handle = this.#unsealed[i];
      const isTaken = handle.flags & TAKEN || (handle.home as Archetype).set?.taken;
      if (handle.flags & PRESENT && isTaken) this.#compare(handle);
    }
    this.#forEachTaken(this.#scan);
    for (const handle of journal.misses) this.#compare(handle);
    const edits = wantEdits ? journal.edits() : undefined;
    journal.seal();
    this.#close();
    return edits;
  }

  rollback(): void {
    this.revert(this.#journal.edits());
    this.#forEachTaken((archetype, from, to) => {
      for (let row = from; row < to; row++) archetype.rebuild(row);
    });
    this.#close();
  }

  revert(edits: Edits): Edits {
    const { numeric, numbers, replaced } = edits as ShadowEdits;
    let at = 0;
    for (const handle of numeric) {
      const archetype = handle.home as Archetype;
      const width = archetype.shape.numbers;
      for (let cell = handle.row * width, end = cell + width; cell < end; cell++, at++) {
        const present = archetype.numbers[cell];
        archetype.numbers[cell] = numbers[at];
        numbers[at] = present;
      }
      handle.flags |= STALE;
      this.take(handle);
    }
    const previous = replaced.map(
      ([handle, packed]) => [handle, this.#move(handle, packed)] as const,
    );
    for (const [handle] of previous) handle.flags |= STALE;
    return shadowEdits(numeric, numbers, previous);
  }

  refresh(): void {
    // In place, so that `checkDeterminism` still sees a write through a reference that a game kept.
    this.#forEachTaken((archetype, row) => {
      try {
        archetype.writeNumbers(archetype.shape.root, archetype.entities[row], row);
      } catch {
        // A handler froze a part of it.
        archetype.rebuild(row);
      }
    });
    this.#close();
  }

  recycle(edits: Edits): void {
    this.#journal.recycle(edits as ShadowEdits);
  }

  #renewSnapshot(handle: EntityHandle): void {
    const { home, snapshot: previous } = handle;
    const value = this.read(handle);
    handle.flags &= ~(STALE | UNFROZEN);
    // A flat entity has nothing to share but itself, and `value` is already a copy.
    if ((home as Archetype | PackedEntity).shape.flat) {
      if (!previous || !sameFields(value, previous)) handle.snapshot = Object.freeze(value);
      return;
    }
    const arrays: TypedArray[] = [];
    const rules = { ...STATE, onTyped: (array: TypedArray) => arrays.push(array) };
    handle.snapshot = frozenCopy(value, previous, handle.id, rules);
    if (arrays.length === 0) return;
    handle.flags |= UNFROZEN;
    this.#typedGuard.watch(handle.snapshot, arrays);
  }

  #originsOf(handle: EntityHandle): ReturnType<PendingWrites["origins"]> {
    const archetype = handle.home as Archetype;
    if (archetype.shape.flat) return undefined;
    const origins = containersIn(this.snapshot(handle));
    const owned = [this.peek(handle), ...containersOwned(archetype, handle.row)];
    // After a morph it owns nothing.
    if (owned.length !== origins.length) return undefined;
    const byLive = new Map(owned.map((container, index) => [container, origins[index]]));
    return (container) => byLive.get(container);
  }

  #setOf(table: Table): ArchetypeSet {
    table.home ??= new ArchetypeSet(table);
    return table.home as ArchetypeSet;
  }

  /** Visits each row that was handed out once. `visit` must not move rows. */
  #forEachTaken(visit: (archetype: Archetype, from: number, to: number) => void): void {
    for (const table of this.takenTables) {
      for (const archetype of this.#setOf(table).archetypes) {
        visit(archetype, 0, archetype.handles.length);
      }
    }
    for (const handle of this.takenHandles) {
      if (!(handle.flags & PRESENT) || (handle.home as Archetype).set.taken) continue;
      visit(handle.home as Archetype, handle.row, handle.row + 1);
    }
  }

  readonly #scan = (archetype: Archetype, from: number, to: number): void => {
    if (archetype.compiled) return archetype.compiled.scan(archetype, from, to, this.#journal);
    for (let row = from; row < to; row++) this.#journal.misses.push(archetype.handles[row]);
    this.#countVisits(archetype, to - from);
  };

  #compare(handle: EntityHandle): void {
    if (!this.#comparer.commit(handle.home as Archetype, handle.row)) this.#reshape(handle);
  }

  /** Types of one shape share their code, and so a hidden class, which keeps shared behaviours fast. */
  #codeFor({ shape, set }: Archetype): Compiled | undefined {
    const isSealed = set.table.sealing !== undefined;
    const key = `${isSealed} ${shape.signature}`;
    if (this.#code.size > MAX_SHARED_CODE) this.#code.clear();
    if (!this.#code.has(key)) {
      this.#code.set(key, compile(shape, isSealed, this.#generate));
    }
    return this.#code.get(key);
  }

  #countVisits(archetype: Archetype, count: number): void {
    if (archetype.visits > HOT) return;
    archetype.visits += count;
    if (archetype.visits > HOT) this.#warm.push(archetype);
  }

  #reshape(handle: EntityHandle): void {
    const live = this.peek(handle);
    checkIdentity(handle, live);
    const packed = pack(live, handle.id);
    if (equal(unpack(packed), this.read(handle))) (handle.home as Archetype).rebuild(handle.row);
    else this.#journal.replace(handle, this.#move(handle, packed));
  }

  /** Gives the handle another shadow and a new live entity, and returns the old shadow. */
  #move(handle: EntityHandle, packed: PackedEntity): PackedEntity {
    const old = (handle.home as Archetype).remove(handle.row);
    handle.home = packed;
    this.attach(handle);
    return old;
  }

  #close(): void {
    while (this.takenTables.length > 0) this.#setOf(this.takenTables.pop()!).taken = false;
    while (this.takenHandles.length > 0) {
      const handle = this.takenHandles.pop()!;
      handle.flags &= ~TAKEN;
      const isLent =
        this.#lent.size > 0 && handle.flags & PRESENT && this.#lent.has(this.peek(handle));
      if (isLent) (handle.home as Archetype).rebuild(handle.row);
    }
    while (this.#unsealed.length > 0) {
      const handle = this.#unsealed.pop()!;
      if (handle.flags & PRESENT) this.seal(handle);
    }
    if (this.#lent.size > 0) {
      for (const [live, containers] of this.#lent) freezeLent(live, containers);
      this.#lent.clear();
    }
    while (this.#warm.length > 0) {
      const archetype = this.#warm.pop()!;
      archetype.trim();
      archetype.compiled = this.#codeFor(archetype);
      // The generated builder gives every live entity the same, compact hidden class.
      if (archetype.compiled) {
        for (let row = 0; row < archetype.handles.length; row++) archetype.rebuild(row);
      }
    }
    this.#journal.clear();
    this.#typedGuard.end();
  }
}
