/** An object with string keys, whose values are yet to be looked at. */
export type Fields = Record<string, unknown>;

export type TypedArray =
  | Int8Array
  | Uint8Array
  | Uint8ClampedArray
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array
  | BigInt64Array
  | BigUint64Array;

export interface TypedArrayClass {
  new (source: number | TypedArray | ArrayBuffer): TypedArray;
  readonly BYTES_PER_ELEMENT: number;
}

/** A `leaf` is never looked into: a primitive, a function or a date. */
export type Kind = "leaf" | "object" | "array" | "map" | "set" | "typed" | "instance";

export const MAX_DEPTH = 200;

export const TYPED_ARRAYS = {
  __proto__: null,
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
} as unknown as Readonly<Record<string, TypedArrayClass | undefined>>;

export function kindOf(value: unknown): Kind {
  if (typeof value !== "object" || value === null) return "leaf";
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return "object";
  // `Array.prototype` is itself an array in every realm, and a subclass's prototype is not.
  if (Array.isArray(value)) return Array.isArray(prototype) ? "array" : "instance";
  if (prototype === Map.prototype) return "map";
  if (prototype === Set.prototype) return "set";
  if (value instanceof Date) return "leaf";
  if (ArrayBuffer.isView(value)) {
    return TYPED_ARRAYS[typedArrayName(value as TypedArray)] ? "typed" : "instance";
  }
  return isForeignObjectPrototype(prototype as object) ? "object" : "instance";
}

/** The `Object.prototype` of an iframe or a test environment. */
function isForeignObjectPrototype(prototype: object): boolean {
  return Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, "isPrototypeOf");
}

export function isFields(value: unknown): value is Fields {
  return kindOf(value) === "object";
}

/** An object with no prototype, in which any name is safe to look up. */
export function isDictionary(value: unknown): boolean {
  return Object.getPrototypeOf(value) === null;
}

/** An empty object that is a dictionary if `value` is one. */
export function emptyLike(value: unknown): Fields {
  return isDictionary(value) ? (Object.create(null) as Fields) : {};
}

export function isPrimitive(value: unknown): boolean {
  return value === null || (typeof value !== "object" && typeof value !== "function");
}

export function typedArrayName(array: TypedArray): string {
  return array[Symbol.toStringTag];
}

/** Not `slice`: on a Node `Buffer` that shares the memory. */
export function copyTypedArray(array: TypedArray): TypedArray {
  return new TYPED_ARRAYS[typedArrayName(array)]!(array);
}

/** What a container holds, by the keys that a path uses. A set's members have no keys. */
export function childrenOf(value: unknown): Map<string, unknown> {
  switch (kindOf(value)) {
    case "object":
      return new Map(Object.entries(value as Fields));
    case "array":
    case "typed":
      return new Map(Array.from(value as unknown[], (item, index) => [String(index), item]));
    case "map":
      return new Map(Array.from(value as Map<unknown, unknown>, ([k, item]) => [String(k), item]));
    default:
      return new Map();
  }
}

/** A value and all the containers in it, each before its contents. It must hold no cycle. */
export function containersIn(value: unknown, found: object[] = []): object[] {
  const kind = kindOf(value);
  if (kind === "leaf") return found;
  found.push(value as object);
  if (kind === "typed" || kind === "set") return found;
  const items = kind === "object" ? Object.values(value as Fields) : (value as unknown[]).values();
  for (const item of items) containersIn(item, found);
  return found;
}
