import { Damage, damageAt } from "./damage.ts";
import { describe } from "../describe.ts";
import { isFields, isPrimitive, MAX_DEPTH, TYPED_ARRAYS, type Fields } from "../kinds.ts";

/** The reverse of `encode`. It trusts nothing, and throws a `Damage` for what `encode` never writes. */
export function decode(json: unknown, maxDepth = MAX_DEPTH, references?: unknown[]): unknown {
  function read(value: unknown, depth: number): unknown {
    if (typeof value === "number" && !Number.isFinite(value)) {
      throw new Damage("a number overflows");
    }
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map((item, index) => below(item, index, depth));
    const { $, v } = value as Fields;
    if ($ === undefined) return readFields(value as Fields, {}, depth);
    if (Object.keys(value).length !== ($ === "undefined" ? 1 : 2)) {
      throw new Damage(`a value of the kind ${describe($)} has other fields than it should`);
    }
    switch ($) {
      case "object":
      case "dictionary":
        if (!isFields(v)) throw notValid(v, $ as string);
        return readFields(v, $ === "object" ? {} : (Object.create(null) as Fields), depth);
      case "set":
      case "map":
        if (!Array.isArray(v)) throw notValid(v, $ as string);
        return $ === "set" ? readSet(v, depth) : readMap(v, depth);
      case "function":
        if (!references) throw notValid($, "kind of value");
        return references[Number(v)];
      default:
        return readLeaf($, v);
    }
  }

  function below(item: unknown, key: string | number, depth: number): unknown {
    try {
      if (depth > maxDepth) throw new Damage(`it is nested past ${maxDepth} levels`);
      return read(item, depth + 1);
    } catch (error) {
      throw depth > 16 ? error : damageAt(key, error);
    }
  }

  function readFields(fields: Fields, into: Fields, depth: number): Fields {
    if (Object.hasOwn(fields, "__proto__")) throw new Damage('the name "__proto__" is refused');
    for (const key of Object.keys(fields)) into[key] = below(fields[key], key, depth);
    return into;
  }

  function readKey(json: unknown, known: Set<unknown> | Map<unknown, unknown>, depth: number) {
    const key = below(json, known.size, depth);
    if (!references && !isPrimitive(key)) throw notValid(key, "key");
    if (known.has(key)) throw new Damage(`the key ${describe(key)} comes twice`);
    return key;
  }

  function readSet(members: unknown[], depth: number): Set<unknown> {
    const set = new Set<unknown>();
    for (const member of members) set.add(readKey(member, set, depth));
    return set;
  }

  function readMap(pairs: unknown[], depth: number): Map<unknown, unknown> {
    const map = new Map<unknown, unknown>();
    for (const pair of pairs) {
      if (!Array.isArray(pair) || pair.length !== 2) throw notValid(pair, "pair of a map");
      const key = readKey(pair[0], map, depth);
      map.set(key, below(pair[1], String(key), depth));
    }
    return map;
  }

  return read(json, 0);
}

function readLeaf(kind: unknown, v: unknown): unknown {
  function text(form: RegExp): string {
    if (typeof v === "string" && form.test(v)) return v;
    throw notValid(v, String(kind));
  }

  if (kind === "undefined") return undefined;
  if (kind === "number") return Number(text(/^(-0|NaN|-?Infinity)$/));
  if (kind === "bigint") {
    const digits = text(/^-?[\da-f]+$/);
    return digits.startsWith("-") ? -BigInt(`0x${digits.slice(1)}`) : BigInt(`0x${digits}`);
  }
  if (kind === "date") {
    if (isFields(v) && v.$ === "number" && v.v === "NaN") return new Date(NaN);
    if (typeof v !== "number" || new Date(v).getTime() !== v) throw notValid(v, kind);
    return new Date(v);
  }
  const Kind = typeof kind === "string" ? TYPED_ARRAYS[kind] : undefined;
  if (!Kind) throw notValid(kind, "kind of value");
  const base64 = text(/^[A-Za-z\d+/]*={0,2}$/);
  const bytes = base64.length % 4 === 0 ? fromBase64(base64) : undefined;
  if (!bytes || bytes.length % Kind.BYTES_PER_ELEMENT !== 0) throw notValid(v, kind as string);
  return new Kind(bytes.buffer);
}

function notValid(value: unknown, what: string): Damage {
  return new Damage(`${describe(value)} is not a valid ${what}`);
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}
