import { copyAt } from "../../../data/copy.ts";
import { sameItems, sameTypedArray } from "../../../data/equal.ts";
import {
  copyTypedArray,
  typedArrayName,
  type Fields,
  type TypedArray,
} from "../../../data/kinds.ts";
import { BulkDiffer } from "./bulk-differ.ts";
import { isPlainList } from "./bulk.ts";
import type { Journal } from "./journal.ts";
import { fitsPart, type Part } from "./shape.ts";
import type { Archetype } from "./archetype.ts";

/**
 * Commits one row by walking its shape. It settles what generated code does not (a new string,
 * a container from elsewhere, typed arrays), and everything where `eval` is forbidden.
 */
export class Comparer {
  readonly #journal: Journal;
  #archetype!: Archetype;
  #row = 0;
  /** The live entity, flattened as the shadow is. */
  #numbers = new Float64Array(16);
  readonly #leaves: unknown[] = [];
  readonly #bulk = new BulkDiffer();
  /** What takes effect only if the whole entity fits its shape. */
  readonly #lists: [shadow: unknown[], live: unknown[]][] = [];
  readonly #owned: [cell: number, containers: unknown][] = [];
  #numbersDiffer = false;
  #leavesDiffer = false;

  constructor(journal: Journal) {
    this.#journal = journal;
  }

  /** Returns false, with the shadow as it was, if the entity no longer fits its shape. */
  commit(archetype: Archetype, row: number): boolean {
    const { shape } = archetype;
    const live = archetype.entities[row];
    const handle = archetype.handles[row];
    if (live.id !== handle.id || live.type !== handle.table.type) return false;
    if (this.#numbers.length < shape.numbers) this.#numbers = new Float64Array(shape.numbers);
    this.#archetype = archetype;
    this.#row = row;
    this.#numbersDiffer = this.#leavesDiffer = false;
    if (!shape.flat) this.#lists.length = this.#owned.length = 0;
    try {
      if (!fitsPart(shape.root, live) || !this.#gather(shape.root, live)) return false;
    } catch {
      // A refused value, which reshaping meets again and names, or a container that was frozen.
      return false;
    }
    if (shape.typed.length > 0) this.#compareTypedArrays();
    if (!shape.flat) {
      for (const [cell, containers] of this.#owned) archetype.owned[cell] = containers;
      for (const list of this.#lists) this.#journal.lists.push(list);
    }

    if (this.#leavesDiffer) {
      this.#journal.replace(handle, archetype.packRow(row));
      for (let i = 0; i < shape.leaves; i++) {
        archetype.leaves[row * shape.leaves + i] = this.#leaves[i];
      }
    } else if (this.#numbersDiffer) {
      this.#journal.noteNumbers(handle, archetype.numbers, row * shape.numbers, shape.numbers);
    } else {
      return true;
    }
    for (let i = 0; i < shape.numbers; i++) {
      archetype.numbers[row * shape.numbers + i] = this.#numbers[i];
    }
    return true;
  }

  #gather({ keys, children }: Part, container: Fields): boolean {
    const archetype = this.#archetype;
    const row = this.#row;
    for (let i = 0; i < children.length; i++) {
      const part = children[i];
      const value = container[keys[i]];
      if (part.kind === "number") {
        if (typeof value !== "number") return false;
        this.#numbers[part.at] = value;
        if (!Object.is(value, archetype.numbers[row * archetype.shape.numbers + part.at])) {
          this.#numbersDiffer = true;
        }
      } else if (part.kind === "leaf") {
        this.#leaves[part.at] = value;
        // Fills a hole, which no shadow, save or snapshot has.
        if (value === undefined && !(keys[i] in container)) container[keys[i]] = undefined;
        if (value === this.#leafOf(part)) continue;
        if (!fitsPart(part, value)) return false;
        this.#leavesDiffer = true;
      } else if (!fitsPart(part, value) || !this.#gatherContainer(part, container, keys[i])) {
        return false;
      }
    }
    return true;
  }

  #gatherContainer(part: Part, parent: Fields, key: string | number): boolean {
    const { owned, shape } = this.#archetype;
    const cell = this.#row * shape.owned + part.owned;
    let value = parent[key];

    if (part.kind === "bulk") return this.#gatherBulk(part, parent, key, cell);

    // Some other place may hold this container too, so the entity goes on with a copy.
    if (value !== owned[cell]) value = owned[cell] = parent[key] = copyAt(value, part.depth);
    if (part.kind !== "typed") return this.#gather(part, value as Fields);
    const [live, shadow] = [value as TypedArray, this.#leafOf(part) as TypedArray];
    this.#leaves[part.at] = shadow;
    return live.length === shadow.length && typedArrayName(live) === typedArrayName(shadow);
  }

  #gatherBulk(part: Part, parent: Fields, key: string | number, cell: number): boolean {
    const { owned } = this.#archetype;
    const live = parent[key];
    const shadow = this.#leafOf(part);
    this.#leaves[part.at] = shadow;
    if (!this.#journal.wantsUndo && isPlainList(live, shadow, owned[cell])) {
      // With no undo record to keep the old shadow, a long list costs no allocation.
      if (sameItems(live, shadow as unknown[])) return true;
      this.#lists.push([shadow as unknown[], live]);
      this.#numbersDiffer = true;
      return true;
    }
    const next = this.#bulk.diff(parent, key, shadow, owned[cell], part.depth);
    this.#owned.push([cell, this.#bulk.containers]);
    this.#leaves[part.at] = next;
    if (next !== shadow) this.#leavesDiffer = true;
    return true;
  }

  #compareTypedArrays(): void {
    const { owned, shape } = this.#archetype;
    for (const part of shape.typed) {
      const live = owned[this.#row * shape.owned + part.owned] as TypedArray;
      const shadow = this.#leafOf(part) as TypedArray;
      if (this.#journal.wantsUndo) {
        if (sameTypedArray(live, shadow)) continue;
        this.#leaves[part.at] = copyTypedArray(live);
        this.#leavesDiffer = true;
      } else if (this.#numbersDiffer || this.#leavesDiffer || !sameTypedArray(live, shadow)) {
        // Once the entity is known to differ, copying an array is quicker than comparing it.
        this.#journal.copies.push([shadow, live]);
        this.#numbersDiffer = true;
      }
    }
  }

  #leafOf(part: Part): unknown {
    return this.#archetype.leaves[this.#row * this.#archetype.shape.leaves + part.at];
  }
}
