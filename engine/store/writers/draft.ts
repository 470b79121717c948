import { create, current } from "mutative";
import { sameItems } from "../../data/equal.ts";
import { frozenCopy } from "../../data/freeze.ts";
import { isDictionary } from "../../data/kinds.ts";
import { DRAFT_STATE } from "../../data/refusal.ts";
import { PRESENT, type AnyEntity, type Slot, type Table } from "../table.ts";
import { checkIdentity, type Edits, type Writer } from "./writer.ts";

type Shelf = Record<number, AnyEntity>;

/** One Mutative draft for the whole update, which holds only the entities that were taken. */
interface Scope {
  base: Shelf;
  draft: Shelf;
  finish: () => Shelf;
  /** A slot's `row` is its index here, and its key on the shelf. */
  slots: Slot[];
  /** What async handlers were given for a draft, and where it leads now. */
  lent: Map<AnyEntity, { proxy: AnyEntity; target: AnyEntity }>;
}

interface DraftEdits extends Edits {
  values: [Slot, AnyEntity][];
}

/** Snapshots share most of their memory, so this is only a typical cost of one edit. */
const BYTES_PER_EDIT = 256;

/** Handlers get Mutative drafts. A slot's `snapshot` is its committed value. */
export class DraftWriter implements Writer {
  private scope: Scope | undefined;

  load(slot: Slot, entity: AnyEntity): void {
    slot.snapshot = frozenCopy(entity, slot.snapshot, slot.id, DRAFT_STATE);
  }

  attach(slot: Slot, live?: AnyEntity): void {
    if (live) this.shelve(slot, live);
  }

  detach(): void {}

  take(slot: Slot): AnyEntity {
    if (slot.row < 0) this.shelve(slot, slot.snapshot!);
    return this.scope!.draft[slot.row];
  }

  takeAll(table: Table): readonly AnyEntity[] {
    return table.slots().map((slot) => this.take(slot));
  }

  lend(slot: Slot, live: AnyEntity): AnyEntity {
    if (slot.row < 0 || this.take(slot) !== live) return live;
    // A finished draft throws even when it is read, and `entity.id` after an `await` is common.
    const { lent } = this.scope!;
    if (lent.has(live)) return lent.get(live)!.proxy;
    const source = (): AnyEntity => lent.get(live)!.target;
    const proxy = new Proxy({} as AnyEntity, {
      get: (_, key) => Reflect.get(source(), key),
      set: (_, key, value) => Reflect.set(source(), key, value),
      has: (_, key) => Reflect.has(source(), key),
      deleteProperty: (_, key) => Reflect.deleteProperty(source(), key),
      ownKeys: () => Reflect.ownKeys(source()),
      getOwnPropertyDescriptor(_, key) {
        const descriptor = Reflect.getOwnPropertyDescriptor(source(), key);
        return descriptor && { ...descriptor, configurable: true };
      },
    });
    lent.set(live, { proxy, target: live });
    return proxy;
  }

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
    const scope = this.close();
    if (scope) {
      const results = settle(scope);
      scope.slots.forEach((slot, key) => {
        if (!(slot.flags & PRESENT)) return;
        checkIdentity(slot, results[key]);
        const next = frozenCopy(results[key], slot.snapshot, slot.id, DRAFT_STATE);
        if (next !== slot.snapshot) values.push([slot, next]);
      });
    }
    changed.length = 0;
    for (const [slot] of values) changed.push(slot);
    return swapIn(values);
  }

  rollback(): void {
    const scope = this.close();
    if (scope) settle(scope);
  }

  revert(edits: Edits): Edits {
    return swapIn((edits as DraftEdits).values);
  }

  refresh(): void {}

  private shelve(slot: Slot, entity: AnyEntity): void {
    if (!this.scope) {
      const base: Shelf = {};
      const [draft, finish] = create(base, { mark: draftDictionaries });
      this.scope = { base, draft, finish, slots: [], lent: new Map() };
    }
    slot.row = this.scope.slots.push(slot) - 1;
    // Mutative drafts a value only if its base holds that value at the same key.
    this.scope.base[slot.row] = slot.snapshot!;
    this.scope.draft[slot.row] = entity;
  }

  private close(): Scope | undefined {
    const scope = this.scope;
    this.scope = undefined;
    for (const slot of scope?.slots ?? []) {
      slot.row = -1;
      slot.table.version++;
    }
    return scope;
  }
}

/** Left to itself, Mutative does not draft an object with no prototype. */
function draftDictionaries(value: unknown): "immutable" | undefined {
  return typeof value === "object" && value !== null && isDictionary(value)
    ? "immutable"
    : undefined;
}

/** Takes the values out of an update's drafts, and revokes them. */
function settle({ draft, finish, lent }: Scope): Shelf {
  for (const [live, loan] of lent) {
    try {
      loan.target = frozenCopy(current(live), undefined, live.id, DRAFT_STATE);
    } catch {
      // It holds a refused value, so its draft is left to fail on any use.
    }
  }
  let results: Shelf | undefined;
  try {
    // Unlike `finish`, this also finds the drafts inside a container that a handler froze.
    results = current(draft);
  } catch {
    // It overflows the stack on a cycle. `finish` does not, and the commit then names the path.
  }
  try {
    const finished = finish();
    return results ?? finished;
  } catch {
    return results ?? draft;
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
