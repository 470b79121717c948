import { createDraft, type Lease } from "../../data/draft.ts";
import { sameItems } from "../../data/equal.ts";
import { frozenCopy } from "../../data/freeze.ts";
import { DRAFT_STATE } from "../../data/refusal.ts";
import { PRESENT, type AnyEntity, type Slot, type Table } from "../table.ts";
import { checkIdentity, type Edits, type Writer } from "./writer.ts";

interface DraftEdits extends Edits {
  values: [Slot, AnyEntity][];
}

/** Snapshots share most of their memory, so this is only a typical cost of one edit. */
const BYTES_PER_EDIT = 256;

/**
 * Handlers get drafts. A slot's `snapshot` is its committed value, and its `home` is its draft
 * while it is taken.
 */
export class DraftWriter implements Writer {
  #lease: Lease = { isOpen: true };
  #taken: Slot[] = [];

  load(slot: Slot, entity: AnyEntity): void {
    slot.snapshot = frozenCopy(entity, slot.snapshot, slot.id, DRAFT_STATE);
  }

  attach(slot: Slot, live?: AnyEntity): void {
    if (live) this.#handOut(slot, live);
  }

  detach(): void {}

  take(slot: Slot): AnyEntity {
    if (!slot.home) this.#handOut(slot, createDraft(slot.snapshot!, this.#lease));
    return slot.home as AnyEntity;
  }

  takeAll(table: Table): readonly AnyEntity[] {
    return table.slots().map((slot) => this.take(slot));
  }

  /** Every draft turns read-only when its update ends. */
  lend(): void {}

  weigh(): number {
    return BYTES_PER_EDIT;
  }

  recycle(): void {}

  has(slot: Slot, field: string): boolean {
    return Object.hasOwn(slot.snapshot!, field);
  }

  read(slot: Slot): AnyEntity {
    return slot.snapshot!;
  }

  peek(slot: Slot): AnyEntity {
    return slot.snapshot!;
  }

  snapshot(slot: Slot): AnyEntity {
    return slot.snapshot!;
  }

  keep(slots: readonly Slot[]): () => AnyEntity[] {
    const entities = slots.map((slot) => slot.snapshot!);
    return () => entities;
  }

  commit(changed: Slot[]): Edits {
    const values: DraftEdits["values"] = [];
    changed.length = 0;
    for (const slot of this.#taken) {
      if (!(slot.flags & PRESENT)) continue;
      const draft = slot.home as AnyEntity;
      checkIdentity(slot, draft);
      const next = frozenCopy(draft, slot.snapshot, slot.id, DRAFT_STATE);
      if (next === slot.snapshot) continue;
      values.push([slot, next]);
      changed.push(slot);
    }
    this.#close();
    return swapIn(values);
  }

  rollback(): void {
    this.#close();
  }

  revert(edits: Edits): Edits {
    return swapIn((edits as DraftEdits).values);
  }

  refresh(): void {}

  #handOut(slot: Slot, draft: AnyEntity): void {
    slot.home = draft;
    this.#taken.push(slot);
  }

  #close(): void {
    for (const slot of this.#taken) {
      slot.home = undefined;
      slot.table.version++;
    }
    this.#taken = [];
    this.#lease.isOpen = false;
    this.#lease = { isOpen: true };
  }
}

/** Makes `values` the committed ones, and returns those that they replace. */
function swapIn(values: DraftEdits["values"]): DraftEdits {
  return {
    bytes: values.length * BYTES_PER_EDIT,
    values: values.map(([slot, next]) => {
      const previous = slot.snapshot!;
      if (!sameItems(Object.keys(next), Object.keys(previous))) slot.table.version++;
      slot.snapshot = next;
      return [slot, previous];
    }),
  };
}
