import { describe } from "../describe.ts";
import {
  isDictionary,
  isPrimitive,
  kindOf,
  typedArrayName,
  type Fields,
  type TypedArray,
} from "../kinds.ts";

// Values as JSON. What JSON has stays as it is, and the rest becomes `{ "$": kind, "v": … }`.
// Saves, recordings, kept rooms and the network all use this form: it may only ever grow.

const tag = ($: string, v?: unknown): Fields => (v === undefined ? { $ } : { $, v });

export interface EncoderOptions {
  /** It stops with a `RangeError` once the JSON is sure to have more characters than this. */
  maxSize?: number;
  /** The same for the memory that its results take. */
  maxBytes?: number;
  /** Functions, and all else that is no data, are written as their number in this map. */
  references?: Map<unknown, number>;
}

export function tooLarge(where = ""): RangeError {
  return new RangeError(`it would pass the limit of 64 MiB${where}, and never open`);
}

/** `path` names the value in an error. */
export function encode(value: unknown, path: string, references?: Map<unknown, number>): unknown {
  return new Encoder({ references }).encode(value, path);
}

/** Encodes only what `decode` reads, and counts the size before it spends the memory. */
export class Encoder {
  readonly #references: EncoderOptions["references"];
  readonly #path: unknown[] = [];
  #sizeLeft: number;
  #bytesLeft: number;

  constructor({ maxSize = Infinity, maxBytes = Infinity, references }: EncoderOptions = {}) {
    this.#sizeLeft = maxSize;
    this.#bytesLeft = maxBytes;
    this.#references = references;
  }

  encode(value: unknown, key: unknown): unknown {
    if (isJsonLeaf(value)) {
      if (typeof value === "string") this.#sizeLeft -= value.length;
      return value;
    }
    this.#path.push(key);
    const json = this.#encodeOther(value);
    this.#path.pop();
    return json;
  }

  #encodeOther(value: unknown): unknown {
    this.#spend(1, 64);
    if (value === undefined) return tag("undefined");
    if (typeof value === "number") {
      return tag("number", Object.is(value, -0) ? "-0" : String(value));
    }
    if (typeof value === "bigint") return tag("bigint", value.toString(16));
    // Only a payload can hold one, as when a failed request is reported.
    if (value instanceof Error) return this.#fields({ name: value.name, message: value.message });
    if (value instanceof Date) return tag("date", this.encode(value.getTime(), "time"));

    switch (kindOf(value)) {
      case "object": {
        const fields = this.#fields(value as Fields);
        if (isDictionary(value)) return tag("dictionary", fields);
        return Object.hasOwn(fields, "$") ? tag("object", fields) : fields;
      }
      case "array": {
        const items = value as unknown[];
        this.#spend(items.length, 8 * items.length);
        return Array.from(items, (item, index) => this.encode(item, index));
      }
      case "map": {
        const map = value as Map<unknown, unknown>;
        this.#spend(5 * map.size, 64 * map.size);
        return tag(
          "map",
          Array.from(map, ([key, item]) => [this.#key(key), this.encode(item, key)]),
        );
      }
      case "set": {
        const set = value as Set<unknown>;
        this.#spend(set.size, 8 * set.size);
        return tag(
          "set",
          Array.from(set, (member) => this.#key(member)),
        );
      }
      case "typed":
        this.#spend(((value as TypedArray).byteLength * 4) / 3, 0);
        return tag(typedArrayName(value as TypedArray), toBase64(value as TypedArray));
      default:
        return this.#reference(value);
    }
  }

  #fields(value: Fields): Fields {
    const keys = Object.keys(value);
    this.#spend(4 * keys.length, 8 * keys.length);
    const fields: Fields = {};
    for (const key of keys) {
      if (key === "__proto__") throw this.#refusal('the name "__proto__" is refused');
      fields[key] = this.encode(value[key], key);
    }
    return fields;
  }

  #key(key: unknown): unknown {
    if (isPrimitive(key)) return this.encode(key, key);
    if (this.#references) return this.#reference(key);
    throw this.#refusal(`it has ${describe(key)} as a key or a member, which must be a primitive`);
  }

  #reference(value: unknown): unknown {
    const references = this.#references;
    if (!references) throw this.#refusal(`it is ${describe(value)}`);
    if (!references.has(value)) references.set(value, references.size);
    return tag("function", references.get(value));
  }

  #spend(size: number, bytes: number): void {
    this.#sizeLeft -= size;
    this.#bytesLeft -= bytes;
    if (this.#sizeLeft < 0) throw tooLarge(` at "${this.#place()}"`);
    if (this.#bytesLeft < 0) {
      throw new RangeError(`it holds too many values for the heap, at "${this.#place()}"`);
    }
  }

  #refusal(reason: string): TypeError {
    return new TypeError(
      `Cannot write "${this.#place()}" as text: ${reason}. Keep only data there.`,
    );
  }

  #place(): string {
    return this.#path.map(String).join(".");
  }
}

function isJsonLeaf(value: unknown): boolean {
  if (typeof value === "number") return Number.isFinite(value) && !Object.is(value, -0);
  return value === null || typeof value === "string" || typeof value === "boolean";
}

function toBase64({ buffer, byteOffset, byteLength }: TypedArray): string {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  let binary = "";
  for (let at = 0; at < byteLength; at += 8192) {
    binary += String.fromCharCode.apply(null, bytes.subarray(at, at + 8192) as unknown as number[]);
  }
  return btoa(binary);
}
