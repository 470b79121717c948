import { sameTypedArray } from "../../../data/equal.ts";
import { copyTypedArray, type TypedArray } from "../../../data/kinds.ts";

/** Up to this many bytes, a snapshot's arrays are checked whenever it is read. */
const ALWAYS_CHECKED = 16_384;

interface Guard {
  readonly arrays: readonly (readonly [handedOut: TypedArray, original: TypedArray])[];
  readonly bytes: number;
  checkedIn: number;
}

/**
 * A typed array cannot be frozen, so each one in a snapshot has a private copy to be checked against.
 * A large one is checked once in each update, and once between two.
 */
export class TypedGuard {
  readonly #guards = new WeakMap<object, Guard>();
  /** Those that handlers have read in this update. */
  readonly #exposed = new Set<Guard>();
  #period = 0;
  #isInUpdate = false;

  watch(snapshot: object, arrays: readonly TypedArray[]): void {
    const guard: Guard = {
      arrays: arrays.map((array) => [array, copyTypedArray(array)]),
      bytes: arrays.reduce((sum, array) => sum + array.byteLength, 0),
      checkedIn: this.#period,
    };
    this.#guards.set(snapshot, guard);
    if (this.#isInUpdate) this.#exposed.add(guard);
  }

  /** Whether nobody has written the snapshot's arrays, so that it can be handed out again. */
  isIntact(snapshot: object): boolean {
    const guard = this.#guards.get(snapshot)!;
    if (guard.checkedIn !== this.#period || guard.bytes <= ALWAYS_CHECKED) {
      if (!guard.arrays.every(([array, original]) => sameTypedArray(array, original))) return false;
      guard.checkedIn = this.#period;
    }
    if (this.#isInUpdate) this.#exposed.add(guard);
    return true;
  }

  begin(): void {
    this.#period++;
    this.#isInUpdate = true;
  }

  /** The entities have their own copies by now, so what handlers wrote to snapshots is taken back. */
  end(): void {
    this.#period++;
    this.#isInUpdate = false;
    if (this.#exposed.size === 0) return;
    for (const { arrays } of this.#exposed) {
      for (const [array, original] of arrays) {
        if (array.length === original.length) (array as Uint8Array).set(original as Uint8Array);
      }
    }
    this.#exposed.clear();
  }
}
