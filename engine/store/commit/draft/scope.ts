import { create } from "mutative";
import { draftStateOf, forgetNewChild, type DraftState } from "../../../data/draft-state.ts";
import { kindOf, type Fields } from "../../../data/kinds.ts";
import type { AnyEntity } from "../../state/table.ts";
import { adapt, needsReadOnlyDraft, readOnlyDraft } from "./adapter.ts";
import { Lease } from "./lease.ts";

interface Holder {
  entity: AnyEntity | undefined;
}

/**
 * The Mutative drafts of one update. They are never finished: that would walk the result once more,
 * and revoke drafts that an async handler may still read.
 */
export class DraftScope {
  readonly #lease = new Lease();
  /** Each entity is drafted as this one's child in turn. A `create` for each doubled a tick's time. */
  readonly #holder = create<Holder>({ entity: undefined })[0];
  readonly #holderState = draftStateOf(this.#holder) as DraftState<Holder>;
  /** The drafts that have no adapter. */
  readonly #bare: DraftState[] = [];

  /** A draft of a committed entity. Only one that holds a container gets an adapter. */
  open(entity: AnyEntity): AnyEntity {
    const { original, copy } = this.#holderState;
    // Mutative drafts a value only if its base holds that value at the same key.
    original.entity = entity;
    if (copy) copy.entity = entity;
    const draft = this.#holder.entity as AnyEntity;
    forgetNewChild(this.#holderState);
    if (!isFlat(entity)) return adapt(draft, this.#lease);

    const state = draftStateOf(draft)!;
    state.assignedMap = this.#lease.writeGuard;
    this.#bare.push(state);
    return draft;
  }

  /** Makes every draft read-only. */
  close(): void {
    this.#lease.isOpen = false;
    // Each assignment of a container has left a record for finishing.
    this.#holderState.finalities.draft.length = 0;
    for (const { copy } of this.#bare) {
      if (copy && !isFlat(copy as Fields)) this.#guardContainers(copy as Fields);
    }
  }

  /** A flat entity gained these in the update, and no late write to them may seem to succeed. */
  #guardContainers(fields: Fields): void {
    for (const [key, value] of Object.entries(fields)) {
      if (needsReadOnlyDraft(value)) fields[key] = readOnlyDraft(value, this.#lease);
    }
  }
}

function isFlat(fields: Fields): boolean {
  for (const key in fields) {
    const value = fields[key];
    if (typeof value === "object" && kindOf(value) !== "leaf") return false;
  }
  return true;
}
