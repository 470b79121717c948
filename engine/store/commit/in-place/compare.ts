import { copyAt } from "../../../data/copy.ts";
import { equal, sameTypedArray } from "../../../data/equal.ts";
import {
  copyTypedArray,
  typedArrayName,
  type Fields,
  type TypedArray,
} from "../../../data/kinds.ts";
import { containersOf, isUntouched, shadowOf } from "./bulk.ts";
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
    try {
      if (!fitsPart(shape.root, live) || !this.#gather(shape.root, live)) return false;
    } catch {
      // A refused value, which reshaping meets again and names, or a container that was frozen.
      return false;
    }
    if (shape.typed.length > 0) this.#compareTypedArrays();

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

    if (part.kind === "bulk") {
      let shadow = this.#leafOf(part);
      if (!owned[cell] || !isUntouched(value, shadow, owned[cell])) {
        value = parent[key] = copyAt(value, part.depth);
        if (!equal(value, shadow)) {
          shadow = shadowOf(value, part.depth);
          this.#leavesDiffer = true;
        }
        owned[cell] = containersOf(value, shadow);
      }
      this.#leaves[part.at] = shadow;
      return true;
    }

    // Some other place may hold this container too, so the entity goes on with a copy.
    if (value !== owned[cell]) value = owned[cell] = parent[key] = copyAt(value, part.depth);
    if (part.kind !== "typed") return this.#gather(part, value as Fields);
    const [live, shadow] = [value as TypedArray, this.#leafOf(part) as TypedArray];
    this.#leaves[part.at] = shadow;
    return live.length === shadow.length && typedArrayName(live) === typedArrayName(shadow);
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
