import { equal, sameFields } from "../../../data/equal.ts";
import { frozenCopy } from "../../../data/freeze.ts";
import { HOT, type Generate } from "../../generate.ts";
import { PRESENT, STALE, TAKEN, type AnyEntity, type Slot, type Table } from "../../table.ts";
import { checkIdentity, type Edits, type Writer } from "../writer.ts";
import { Binder } from "./binder.ts";
import { Comparer } from "./compare.ts";
import { compile } from "./compile.ts";
import { bytesOf, entityOf, imageOf, type Image } from "./image.ts";
import { Journal, shadowEdits, type ShadowEdits } from "./journal.ts";
import { keepShadows } from "./keep.ts";
import { containersOwned, freezeLent } from "./lend.ts";
import { Sheet } from "./sheet.ts";

/**
 * Handlers get the live plain objects. The commit compares each one that was handed out with
 * its shadow, by the quickest way that settles it:
 *
 * 1. generated code, if only numbers changed (`compile.ts`);
 * 2. a walk of its shape, if it still has that shape (`compare.ts`);
 * 3. a move to the sheet of its new shape (`reshape`).
 *
 * A slot's `home` is its `Sheet` while it is in the world, and an `Image` otherwise.
 */
export class InPlaceWriter implements Writer {
  readonly #generate: Generate;
  readonly #binders = new Map<Table, Binder>();
  readonly #journal = new Journal();
  readonly #comparer = new Comparer(this.#journal);
  readonly #takenBinders: Binder[] = [];
  readonly #takenSlots: Slot[] = [];
  /** The live entities that async handlers hold, with the containers that they owned. */
  readonly #lent = new Map<AnyEntity, unknown[]>();
  /** The sheets that have earned generated code, which they get when the update ends. */
  readonly #warm: Sheet[] = [];

  constructor(generate: Generate) {
    this.#generate = generate;
  }

  load(slot: Slot, entity: AnyEntity): void {
    slot.home = imageOf(entity, slot.id, this.#binderOf(slot.table).recent?.shape);
  }

  attach(slot: Slot, live?: AnyEntity): void {
    const image = slot.home as Image;
    const sheet = this.#binderOf(slot.table).sheetFor(image.shape);
    sheet.insert(slot, image, live);
    this.#countVisits(sheet, 1);
    if (live) this.take(slot);
  }

  detach(slot: Slot): void {
    slot.home = (slot.home as Sheet).remove(slot.row);
  }

  take(slot: Slot): AnyEntity {
    if (!(slot.flags & TAKEN)) this.#takenSlots.push(slot);
    slot.flags |= TAKEN;
    return this.peek(slot);
  }

  takeAll(table: Table): readonly AnyEntity[] {
    const binder = this.#binderOf(table);
    if (!binder.taken) this.#takenBinders.push(binder);
    binder.taken = true;
    return binder.lives();
  }

  lend(slot: Slot, live: AnyEntity): void {
    if (this.take(slot) === live && !this.#lent.has(live)) {
      this.#lent.set(live, containersOwned(slot.home as Sheet, slot.row));
    }
  }

  has(slot: Slot, field: string): boolean {
    return (slot.home as Sheet).shape.root.keys.includes(field);
  }

  read({ home, row }: Slot): AnyEntity {
    return home instanceof Sheet ? home.read(row, false) : entityOf(home as Image);
  }

  peek(slot: Slot): AnyEntity {
    return (slot.home as Sheet).lives[slot.row];
  }

  snapshot(slot: Slot): AnyEntity {
    if (slot.home instanceof Sheet) slot.home.flagIfStale(slot.row);
    if (slot.flags & STALE) {
      const { home, snapshot: previous } = slot;
      const value = this.read(slot);
      // A flat entity has nothing to share but itself, and `value` is already a copy.
      if (!(home as Sheet | Image).shape.flat) slot.snapshot = frozenCopy(value, previous, slot.id);
      else if (!previous || !sameFields(value, previous)) slot.snapshot = Object.freeze(value);
      slot.flags &= ~STALE;
    }
    return slot.snapshot!;
  }

  keep(slots: readonly Slot[]): () => AnyEntity[] {
    return keepShadows(slots);
  }

  commit(changed: Slot[], wantEdits: boolean): Edits | undefined {
    const journal = this.#journal;
    journal.open(changed, wantEdits);
    this.#forEachTaken(this.#scan);
    for (const slot of journal.misses) {
      if (!this.#comparer.commit(slot.home as Sheet, slot.row)) this.#reshape(slot);
    }
    const edits = wantEdits ? journal.edits() : undefined;
    journal.seal();
    this.#close();
    return edits;
  }

  rollback(): void {
    this.revert(this.#journal.edits());
    this.#forEachTaken((sheet, from, to) => {
      for (let row = from; row < to; row++) sheet.revive(row);
    });
    this.#close();
  }

  revert(edits: Edits): Edits {
    const { nudged, numbers, replaced } = edits as ShadowEdits;
    let at = 0;
    for (const slot of nudged) {
      const sheet = slot.home as Sheet;
      const width = sheet.shape.numbers;
      for (let cell = slot.row * width, end = cell + width; cell < end; cell++, at++) {
        const present = sheet.numbers[cell];
        sheet.numbers[cell] = numbers[at];
        numbers[at] = present;
      }
      slot.flags |= STALE;
      this.take(slot);
    }
    const images = replaced.map(([slot, image]) => [slot, this.#rehome(slot, image)] as const);
    for (const [slot] of images) slot.flags |= STALE;
    return shadowEdits(nudged, numbers, images);
  }

  refresh(): void {
    // In place, so that `checkDeterminism` still sees a write through a reference that a game kept.
    this.#forEachTaken((sheet, row) => sheet.pour(sheet.shape.root, sheet.lives[row], row));
    this.#close();
  }

  recycle(edits: Edits): void {
    this.#journal.recycle(edits as ShadowEdits);
  }

  weigh({ home, row }: Slot): number {
    return bytesOf(home instanceof Sheet ? home.image(row) : (home as Image));
  }

  #binderOf(table: Table): Binder {
    let binder = this.#binders.get(table);
    if (!binder) this.#binders.set(table, (binder = new Binder(table)));
    return binder;
  }

  /** Visits each row that was handed out once. `visit` must not move rows. */
  #forEachTaken(visit: (sheet: Sheet, from: number, to: number) => void): void {
    for (const binder of this.#takenBinders) {
      for (const sheet of binder.sheets) visit(sheet, 0, sheet.slots.length);
    }
    for (const slot of this.#takenSlots) {
      if (!(slot.flags & PRESENT) || this.#binderOf(slot.table).taken) continue;
      visit(slot.home as Sheet, slot.row, slot.row + 1);
    }
  }

  readonly #scan = (sheet: Sheet, from: number, to: number): void => {
    if (sheet.compiled) return sheet.compiled.scan(sheet, from, to, this.#journal);
    for (let row = from; row < to; row++) this.#journal.misses.push(sheet.slots[row]);
    this.#countVisits(sheet, to - from);
  };

  #countVisits(sheet: Sheet, count: number): void {
    if (sheet.visits <= HOT && (sheet.visits += count) > HOT) this.#warm.push(sheet);
  }

  #reshape(slot: Slot): void {
    const live = this.peek(slot);
    checkIdentity(slot, live);
    const image = imageOf(live, slot.id);
    if (equal(entityOf(image), this.read(slot))) (slot.home as Sheet).revive(slot.row);
    else this.#journal.replace(slot, this.#rehome(slot, image));
  }

  /** Gives the slot another shadow and a new live entity, and returns the old shadow. */
  #rehome(slot: Slot, image: Image): Image {
    const old = (slot.home as Sheet).remove(slot.row);
    slot.home = image;
    this.attach(slot);
    return old;
  }

  #close(): void {
    for (let binder; (binder = this.#takenBinders.pop());) binder.taken = false;
    for (let slot; (slot = this.#takenSlots.pop());) {
      slot.flags &= ~TAKEN;
      const isLent = this.#lent.size > 0 && slot.flags & PRESENT && this.#lent.has(this.peek(slot));
      if (isLent) (slot.home as Sheet).revive(slot.row);
    }
    if (this.#lent.size > 0) {
      for (const [live, containers] of this.#lent) freezeLent(live, containers);
      this.#lent.clear();
    }
    for (let sheet; (sheet = this.#warm.pop());) {
      sheet.trim();
      sheet.compiled = compile(sheet.shape, this.#generate);
      // The generated builder gives every live entity the same, compact hidden class.
      if (sheet.compiled) for (let row = 0; row < sheet.slots.length; row++) sheet.revive(row);
    }
    this.#journal.clear();
  }
}
