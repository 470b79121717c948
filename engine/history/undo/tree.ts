import { emptyLike, kindOf, type Fields, type Kind } from "../../data/kinds.ts";

// Undo keeps a tree that mirrors the state. Snapshots say what is there, and the tree says which is
// which: a slot stays the same object wherever its item moves, so a step can find it again.

/** One field, item, entry or member. */
export interface Slot {
  /** It has none while it is out of the state. */
  parent: Branch | undefined;
  /** Unused in an array. In a set it is the member. */
  key: unknown;
  /** A `Branch`, or a value that is no container. */
  content: unknown;
  /** An ignored commit put it there. */
  isForeign: boolean;
}

/** One container. It makes its slots only when they are first needed. */
export class Branch {
  readonly kind: Kind;
  /** Its snapshot, unless it `isDirty`. */
  value: object;
  isDirty = false;
  /** An entity has none. */
  readonly holder: Slot | undefined;
  #slots: Slot[] | undefined;

  constructor(value: object, holder?: Slot) {
    this.kind = kindOf(value);
    this.value = value;
    this.holder = holder;
  }

  get slots(): Slot[] {
    this.#slots ??= Array.from(entriesOf(this.value), ([key, item]) => makeSlot(this, key, item));
    return this.#slots;
  }

  set slots(slots: Slot[]) {
    this.#slots = slots;
  }

  markDirty(): void {
    this.isDirty = true;
    this.holder?.parent?.markDirty();
  }

  /** The value that the slots now make. */
  build(): object {
    if (!this.isDirty || !this.#slots) return this.value;
    const entries = this.#slots.map(({ key, content }): [unknown, unknown] => [
      key,
      content instanceof Branch ? content.build() : content,
    ]);
    if (this.kind === "array") return entries.map(([, item]) => item);
    if (this.kind === "map") return new Map(entries);
    if (this.kind === "set") return new Set(entries.map(([key]) => key));
    return Object.assign(emptyLike(this.value), Object.fromEntries(entries));
  }

  /** Takes the store's snapshot of what `build` gave. */
  bind(value: object): void {
    if (value === this.value && !this.isDirty) return;
    this.value = value;
    this.isDirty = false;
    if (!this.#slots) return;
    if (this.kind === "object") {
      // An object moves keys that look like integers to its front.
      const byKey = new Map(this.#slots.map((slot) => [slot.key, slot]));
      this.#slots = Object.keys(value).map((key) => byKey.get(key)!);
    }
    let index = 0;
    for (const [, item] of entriesOf(value)) {
      const { content } = this.#slots[index++];
      if (content instanceof Branch) content.bind(item as object);
    }
  }
}

export function makeSlot(parent: Branch, key: unknown, value: unknown, isForeign = false): Slot {
  const slot: Slot = { parent, key, content: undefined, isForeign };
  slot.content = contentFor(value, slot);
  return slot;
}

export function contentFor(value: unknown, holder: Slot): unknown {
  return kindOf(value) === "leaf" ? value : new Branch(value as object, holder);
}

export function valueOf({ content }: Slot): unknown {
  return content instanceof Branch ? content.value : content;
}

export function entriesOf(container: object): Iterable<readonly [unknown, unknown]> {
  if (kindOf(container) === "object") return Object.entries(container as Fields);
  return (container as Map<unknown, unknown>).entries();
}
