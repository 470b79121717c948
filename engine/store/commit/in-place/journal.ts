import type { TypedArray } from "../../../data/kinds.ts";
import { STALE, type EntityHandle } from "../../state/table.ts";
import type { Edits } from "../writer.ts";
import { unpack, type PackedEntity } from "./packed-entity.ts";

const BYTES_PER_SHADOW = 160;

/** What shadows held before a commit. A handle appears once at most. */
export interface ShadowEdits extends Edits {
  /** The handles in which only numbers changed, and their old numbers, row after row. */
  readonly numeric: readonly EntityHandle[];
  readonly numbers: Float64Array<ArrayBuffer>;
  /** The handles in which anything else changed, and their old shadows. */
  readonly replaced: readonly (readonly [EntityHandle, PackedEntity])[];
}

/** Notes what the running commit overwrites. Its buffers are reused, so a tick allocates none. */
export class Journal {
  /** An undo record is wanted, so an old typed array must outlive the commit. */
  wantsUndo = false;
  numeric: EntityHandle[] = [];
  numericCount = 0;
  numbers = new Float64Array(0);
  numberCount = 0;
  replaced: [EntityHandle, PackedEntity][] = [];
  /** Shadows and their live typed arrays, copied only once the commit can no longer fail. */
  readonly copies: [shadow: TypedArray, live: TypedArray][] = [];
  /** The same for lists that hold no container. */
  readonly lists: [shadow: unknown[], live: unknown[]][] = [];
  /** The rows that generated code could not settle. */
  readonly misses: EntityHandle[] = [];

  #lastNumeric: readonly EntityHandle[] = [];
  #spare: Float64Array<ArrayBuffer> | undefined;

  open(changed: EntityHandle[], wantsUndo: boolean): void {
    this.numeric = changed;
    this.wantsUndo = wantsUndo;
  }

  /** Makes room for this many more numbers. */
  reserve(count: number): void {
    if (this.numberCount + count <= this.numbers.length) return;
    const numbers = new Float64Array(Math.max(this.numberCount + count, 2 * this.numberCount));
    numbers.set(this.numbers);
    this.numbers = numbers;
  }

  /** Call before the `width` numbers of a shadow, from `numbers[start]` on, are overwritten. */
  noteNumbers(handle: EntityHandle, numbers: Float64Array, start: number, width: number): void {
    this.reserve(width);
    for (let i = 0; i < width; i++) this.numbers[this.numberCount++] = numbers[start + i];
    this.numeric[this.numericCount++] = handle;
    handle.flags |= STALE;
  }

  replace(handle: EntityHandle, old: PackedEntity): void {
    this.replaced.push([handle, old]);
    handle.flags |= STALE;
  }

  edits(): ShadowEdits {
    // Tick after tick the same entities move, so records share one list and pass their buffers on.
    this.numeric.length = this.numericCount;
    if (!sameHandles(this.numeric, this.#lastNumeric)) this.#lastNumeric = this.numeric.slice();
    let { numbers } = this;
    if (this.#spare?.length === numbers.length && 2 * this.numberCount > numbers.length) {
      [this.numbers, this.#spare] = [this.#spare, undefined];
    } else {
      numbers = numbers.slice(
        0,
        2 * this.numberCount > numbers.length ? undefined : this.numberCount,
      );
    }
    return shadowEdits(this.#lastNumeric, numbers, this.replaced.slice());
  }

  recycle({ numbers }: ShadowEdits): void {
    if (numbers.length === this.numbers.length) this.#spare = numbers;
  }

  /** The commit stands: finishes the copies, and leaves every changed handle in `numeric`. */
  seal(): void {
    for (const [shadow, live] of this.copies) (shadow as Uint8Array).set(live as Uint8Array);
    for (const [shadow, live] of this.lists) {
      for (let i = 0; i < live.length; i++) {
        if (i >= shadow.length || !Object.is(shadow[i], live[i])) shadow[i] = live[i];
      }
      shadow.length = live.length;
    }
    for (const [handle] of this.replaced) this.numeric[this.numericCount++] = handle;
    this.numeric.length = this.numericCount;
  }

  clear(): void {
    this.numericCount = this.numberCount = 0;
    if (this.misses.length + this.replaced.length === 0) return;
    this.replaced.length = this.copies.length = this.lists.length = this.misses.length = 0;
  }
}

/** Apart from `sameItems`, whose call site sees every kind of array. */
function sameHandles(a: readonly EntityHandle[], b: readonly EntityHandle[]): boolean {
  let i = 0;
  while (i < a.length && a[i] === b[i]) i++;
  return i === a.length && i === b.length;
}

export function shadowEdits(
  numeric: ShadowEdits["numeric"],
  numbers: ShadowEdits["numbers"],
  replaced: ShadowEdits["replaced"],
): ShadowEdits {
  return {
    bytes: 8 * numeric.length + numbers.byteLength + BYTES_PER_SHADOW * replaced.length,
    numeric,
    numbers,
    replaced,
    previous: () => replaced.map(([handle, packed]) => [handle, unpack(packed)]),
    handles: () => [...numeric, ...replaced.map(([handle]) => handle)],
  };
}
