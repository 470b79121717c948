import { describe } from "./describe.ts";
import {
  isDictionary,
  isFields,
  isPrimitive,
  kindOf,
  MAX_DEPTH,
  TYPED_ARRAYS,
  typedArrayName,
  type Fields,
  type TypedArray,
} from "./kinds.ts";

// Values as JSON. What JSON has stays as it is, and the rest becomes `{ "$": kind, "v": … }`.
// Saves, recordings, kept rooms and the network all use this form: it may only ever grow.

const tag = ($: string, v?: unknown): Fields => (v === undefined ? { $ } : { $, v });

/** `path` names the value in an error. With a list of `functions`, they are kept there by index. */
export function encode(value: unknown, path: string, functions?: unknown[]): unknown {
  const child = (item: unknown, key: unknown): unknown =>
    isJsonLeaf(item) ? item : encode(item, `${path}.${String(key)}`, functions);
  if (isJsonLeaf(value)) return value;
  if (value === undefined) return tag("undefined");
  if (typeof value === "number") return tag("number", Object.is(value, -0) ? "-0" : String(value));
  if (typeof value === "bigint") return tag("bigint", value.toString(16));
  // Only a payload can hold one, as when a failed request is reported.
  if (value instanceof Error) return { name: value.name, message: value.message };
  if (value instanceof Date) return tag("date", child(value.getTime(), "time"));

  switch (kindOf(value)) {
    case "object": {
      const entries = Object.entries(value as Fields).map(([key, item]) => [key, child(item, key)]);
      const fields: unknown = Object.fromEntries(entries);
      if (isDictionary(value)) return tag("dictionary", fields);
      return Object.hasOwn(value as Fields, "$") ? tag("object", fields) : fields;
    }
    case "array":
      return Array.from(value as unknown[], child);
    case "map":
      return tag(
        "map",
        Array.from(value as Map<unknown, unknown>, ([k, item]) => [child(k, k), child(item, k)]),
      );
    case "set":
      return tag("set", Array.from(value as Set<unknown>, child));
    case "typed":
      return tag(typedArrayName(value as TypedArray), toBase64(value as TypedArray));
    default:
      if (!functions) {
        throw new TypeError(
          `Cannot write "${path}" as text: it is ${describe(value)}. Keep only data there.`,
        );
      }
      if (!functions.includes(value)) functions.push(value);
      return tag("function", functions.indexOf(value));
  }
}

function isJsonLeaf(value: unknown): boolean {
  if (typeof value === "number") return Number.isFinite(value) && !Object.is(value, -0);
  return value === null || typeof value === "string" || typeof value === "boolean";
}

/** The reverse of `encode`. It trusts nothing, and allocates no more than the JSON's own size. */
export function decode(
  json: unknown,
  maxDepth = MAX_DEPTH,
  functions?: readonly unknown[],
): unknown {
  function read(value: unknown, depth: number): unknown {
    if (typeof value !== "object" || value === null) return value;
    const { $, v } = value as Fields;
    const below = (item: unknown): unknown => {
      if (depth > maxDepth) throw new RangeError(`it is nested past ${maxDepth} levels`);
      return read(item, depth + 1);
    };
    const key = (item: unknown): unknown => expect(below(item), isPrimitive, "key");
    const list = (): unknown[] => expect(v, Array.isArray, String($)) as unknown[];
    const text = (form: RegExp): string =>
      expect(v, (s) => typeof s === "string" && form.test(s), String($)) as string;

    if (Array.isArray(value)) return value.map(below);
    switch ($) {
      case undefined:
        return readFields(value as Fields, below);
      case "object":
        return readFields(expect(v, isFields, $) as Fields, below);
      case "dictionary":
        return Object.assign(
          Object.create(null),
          readFields(expect(v, isFields, $) as Fields, below),
        );
      case "undefined":
        return undefined;
      case "number":
        return Number(text(/^(-0|NaN|-?Infinity)$/));
      case "bigint":
        return text(/^-?[\da-f]+$/).startsWith("-")
          ? -BigInt(`0x${(v as string).slice(1)}`)
          : BigInt(`0x${v as string}`);
      case "date":
        return new Date(typeof v === "number" ? v : NaN);
      case "set":
        return new Set(list().map(key));
      case "map":
        return new Map(
          list()
            .map((pair) => expect(pair, Array.isArray, $) as unknown[])
            .map(([k, item]) => [key(k), below(item)]),
        );
      case "function":
        return functions ? functions[Number(v)] : expect($, () => false, "kind of value");
      default: {
        const Kind =
          TYPED_ARRAYS[
            expect(
              $,
              (name) => typeof name === "string" && name in TYPED_ARRAYS,
              "kind of value",
            ) as string
          ]!;
        const bytes = fromBase64(text(/^[A-Za-z\d+/]*={0,2}$/));
        expect(v, () => bytes.length % Kind.BYTES_PER_ELEMENT === 0, $ as string);
        return new Kind(bytes.buffer);
      }
    }
  }
  return read(json, 0);
}

function readFields(fields: Fields, read: (item: unknown) => unknown): Fields {
  if (Object.hasOwn(fields, "__proto__")) throw new TypeError('the name "__proto__" is refused');
  const result: Fields = {};
  for (const key of Object.keys(fields)) result[key] = read(fields[key]);
  return result;
}

function expect(value: unknown, isRight: (value: unknown) => boolean, what: string): unknown {
  if (isRight(value)) return value;
  throw new TypeError(`${describe(value)} is not a valid ${what}`);
}

function toBase64({ buffer, byteOffset, byteLength }: TypedArray): string {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  let binary = "";
  for (let at = 0; at < byteLength; at += 8192) {
    binary += String.fromCharCode.apply(null, bytes.subarray(at, at + 8192) as unknown as number[]);
  }
  return btoa(binary);
}

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}
