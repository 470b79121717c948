import { kindOf, typedArrayName, type Fields, type TypedArray } from "./kinds.ts";

/**
 * A 64-bit digest of values, from integer arithmetic alone, so that every JavaScript engine
 * agrees on it. It finds accidents, not forgeries. Recordings store it: never change it.
 */
export class Hasher {
  #low = 0x243f6a88;
  #high = 0x13198a2e;
  readonly #bits = new DataView(new ArrayBuffer(8));

  add(value: unknown): this {
    if (typeof value === "number") this.#number(value);
    else if (typeof value === "string") this.#text(value);
    else this.#other(value);
    return this;
  }

  digest(): string {
    this.#word(0);
    this.#word(0);
    const hex = (word: number): string => (word >>> 0).toString(16).padStart(8, "0");
    return hex(this.#high) + hex(this.#low);
  }

  #other(value: unknown): void {
    const kind = kindOf(value);
    this.#word(kind.charCodeAt(0));
    if (kind === "object") {
      const keys = Object.keys(value as Fields);
      this.#word(keys.length);
      for (const key of keys) this.add(key).add((value as Fields)[key]);
    } else if (kind === "array" || kind === "typed") {
      const items = value as unknown[];
      if (kind === "typed") this.#text(typedArrayName(value as TypedArray));
      this.#word(items.length);
      for (let i = 0; i < items.length; i++) this.add(items[i]);
    } else if (kind === "map" || kind === "set") {
      this.add([...(value as Iterable<unknown>)]);
    } else if (value instanceof Date) {
      this.#number(value.getTime());
    } else {
      // A function's source differs between builds, so only its presence counts.
      this.#text(typeof value === "function" ? "function" : String(value));
    }
  }

  #number(value: number): void {
    this.#word(1);
    if (Number.isNaN(value)) return this.#word(-1);
    this.#bits.setFloat64(0, value);
    this.#word(this.#bits.getInt32(0));
    this.#word(this.#bits.getInt32(4));
  }

  #text(value: string): void {
    this.#word(2);
    this.#word(value.length);
    for (let i = 0; i < value.length; i++) this.#word(value.charCodeAt(i));
  }

  #word(word: number): void {
    const low = Math.imul(this.#low ^ word, 0x9e3779b1);
    const high = Math.imul(this.#high + low, 0x85ebca6b);
    this.#high = high ^ (high >>> 13);
    this.#low = ((low ^ (low >>> 15)) + this.#high) | 0;
  }
}
