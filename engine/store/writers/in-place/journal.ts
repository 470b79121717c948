import type { TypedArray } from "../../../data/kinds.ts";
import { STALE, type Slot } from "../../table.ts";
import type { Edits } from "../writer.ts";
import { bytesOf, type Image } from "./image.ts";
import type { Sheet } from "./sheet.ts";

/** What shadows held before a commit. A slot appears once at most. */
export interface ShadowEdits extends Edits {
  /** The slots in which only numbers changed, and their old numbers, row after row. */
  readonly nudged: readonly Slot[];
  readonly numbers: Float64Array<ArrayBuffer>;
  /** The slots in which anything else changed, and their old shadows. */
  readonly replaced: readonly (readonly [Slot, Image])[];
}

/** Notes what the running commit overwrites. Its buffers are reused, so a tick allocates none. */
export class Journal {
  /** An undo record is wanted, so an old typed array must outlive the commit. */
  lasting = false;
  nudged: Slot[] = [];
  nudgedCount = 0;
  numbers = new Float64Array(0);
  numberCount = 0;
  replaced: [Slot, Image][] = [];
  /** Shadows and their live typed arrays, copied only once the commit can no longer fail. */
  readonly copies: [shadow: TypedArray, live: TypedArray][] = [];
  /** The rows that generated code could not settle. */
  readonly misses: Slot[] = [];

  #lastNudged: readonly Slot[] = [];
  #spare: Float64Array<ArrayBuffer> | undefined;

  open(changed: Slot[], lasting: boolean): void {
    this.nudged = changed;
    this.lasting = lasting;
  }

  /** Makes room for this many more numbers. */
  reserve(count: number): void {
    if (this.numberCount + count <= this.numbers.length) return;
    const numbers = new Float64Array(Math.max(this.numberCount + count, 2 * this.numberCount));
    numbers.set(this.numbers);
    this.numbers = numbers;
  }

  /** Call before the row's numbers are overwritten. */
  nudge(sheet: Sheet, row: number): void {
    const width = sheet.shape.numbers;
    this.reserve(width);
    for (let i = 0; i < width; i++)
      this.numbers[this.numberCount++] = sheet.numbers[row * width + i];
    this.nudged[this.nudgedCount++] = sheet.slots[row];
    sheet.slots[row].flags |= STALE;
  }

  replace(slot: Slot, old: Image): void {
    this.replaced.push([slot, old]);
    slot.flags |= STALE;
  }

  edits(): ShadowEdits {
    // Tick after tick the same entities move, so records share one list and pass their buffers on.
    this.nudged.length = this.nudgedCount;
    if (!sameSlots(this.nudged, this.#lastNudged)) this.#lastNudged = this.nudged.slice();
    let { numbers } = this;
    if (this.#spare?.length === numbers.length && 2 * this.numberCount > numbers.length) {
      [this.numbers, this.#spare] = [this.#spare, undefined];
    } else {
      numbers = numbers.slice(
        0,
        2 * this.numberCount > numbers.length ? undefined : this.numberCount,
      );
    }
    return shadowEdits(this.#lastNudged, numbers, this.replaced.slice());
  }

  recycle({ numbers }: ShadowEdits): void {
    if (numbers.length === this.numbers.length) this.#spare = numbers;
  }

  /** The commit stands: finishes the copies, and leaves every changed slot in `nudged`. */
  seal(): void {
    for (const [shadow, live] of this.copies) (shadow as Uint8Array).set(live as Uint8Array);
    for (const [slot] of this.replaced) this.nudged[this.nudgedCount++] = slot;
    this.nudged.length = this.nudgedCount;
  }

  clear(): void {
    this.nudgedCount = this.numberCount = 0;
    this.replaced.length = this.copies.length = this.misses.length = 0;
  }
}

/** Apart from `sameItems`, whose call site sees every kind of array. */
function sameSlots(a: readonly Slot[], b: readonly Slot[]): boolean {
  let i = 0;
  while (i < a.length && a[i] === b[i]) i++;
  return i === a.length && i === b.length;
}

export function shadowEdits(
  nudged: ShadowEdits["nudged"],
  numbers: ShadowEdits["numbers"],
  replaced: ShadowEdits["replaced"],
): ShadowEdits {
  let bytes = 8 * nudged.length + numbers.byteLength;
  for (const [, image] of replaced) bytes += bytesOf(image);
  return { bytes, nudged, numbers, replaced };
}
