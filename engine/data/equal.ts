import { isDictionary, kindOf, typedArrayName, type Fields, type TypedArray } from "./kinds.ts";

/**
 * Deep equality as the store means it: leaves by `Object.is`, and keys in the same order.
 * `known` must be a value that the store has accepted, so the walk ends whatever `value` is.
 *
 * `visit` sees each container of `value` before its contents, and may veto.
 */
export function equal(
  value: unknown,
  known: unknown,
  visit?: (container: unknown) => boolean,
): boolean {
  if (Object.is(value, known)) return true;
  const kind = kindOf(known);
  if (kind === "leaf" || kind !== kindOf(value) || visit?.(value) === false) return false;

  switch (kind) {
    case "object": {
      const keys = Object.keys(known as Fields);
      return (
        isDictionary(value) === isDictionary(known) &&
        sameItems(Object.keys(value as Fields), keys) &&
        keys.every((key) => equal((value as Fields)[key], (known as Fields)[key], visit))
      );
    }
    case "array": {
      const [a, b] = [value as unknown[], known as unknown[]];
      if (a.length !== b.length) return false;
      for (let i = 0; i < b.length; i++) {
        // A hole differs from `undefined`: `forEach` and `map` skip it.
        if (!equal(a[i], b[i], visit) || (b[i] === undefined && !(i in a))) return false;
      }
      return true;
    }
    case "map": {
      const [a, b] = [value as Map<unknown, unknown>, known as Map<unknown, unknown>];
      if (!sameKeys(a, b)) return false;
      for (const [key, item] of b) if (!equal(a.get(key), item, visit)) return false;
      return true;
    }
    case "set":
      return sameKeys(value as Set<unknown>, known as Set<unknown>);
    case "typed":
      return sameTypedArray(value as TypedArray, known as TypedArray);
    default:
      return false;
  }
}

export function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!Object.is(a[i], b[i])) return false;
  return true;
}

/** Shallow equality, in order. It allocates nothing unless the values are the same. */
export function sameFields(a: Fields, b: Fields): boolean {
  for (const key in a) if (!Object.is(a[key], b[key])) return false;
  return sameItems(Object.keys(a), Object.keys(b));
}

type Keyed = Map<unknown, unknown> | Set<unknown>;

export function sameKeys(a: Keyed, b: Keyed): boolean {
  if (a.size !== b.size) return false;
  const keys = b.keys();
  for (const key of a.keys()) if (!Object.is(key, keys.next().value)) return false;
  return true;
}

export function sameTypedArray(a: TypedArray, b: TypedArray): boolean {
  if (a.length !== b.length || typedArrayName(a) !== typedArrayName(b)) return false;
  // Equal bits are equal values. Reading every kind of array as words keeps this loop fast.
  const words = (a.byteOffset | b.byteOffset) % 4 === 0 ? a.byteLength >>> 2 : 0;
  let word = 0;
  if (words > 16) {
    const x = new Int32Array(a.buffer, a.byteOffset, words);
    const y = new Int32Array(b.buffer, b.byteOffset, words);
    while (word < words && x[word] === y[word]) word++;
  }
  // The rest goes by value, because NaN has many bit patterns.
  for (let i = Math.floor((word * 4) / a.BYTES_PER_ELEMENT); i < a.length; i++) {
    if (!Object.is(a[i], b[i])) return false;
  }
  return true;
}
