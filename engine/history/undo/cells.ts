import { TYPED_ARRAYS, typedArrayName, type TypedArray } from "../../data/kinds.ts";
import type { CellEdit } from "./change.ts";
import type { Branch } from "./tree.ts";

/** Gives the branch of a typed array its next value, and returns the difference. */
export function writeCells(branch: Branch, next: TypedArray): CellEdit {
  const present = branch.value as TypedArray;
  const length = Math.max(present.length, next.length);
  const old = resized(present, length);
  const now = resized(next, length);
  const indexes: number[] = [];
  for (let i = 0; i < length; i++) if (!Object.is(old[i], now[i])) indexes.push(i);
  const from = emptyLike(present, indexes.length);
  const to = emptyLike(present, indexes.length);
  indexes.forEach((index, at) => {
    from[at] = old[index];
    to[at] = now[index];
  });
  branch.value = next;
  const lengths = { fromLength: present.length, toLength: next.length };
  return { branch, indexes: Uint32Array.from(indexes), from, to, ...lengths };
}

/** Takes back the elements that nobody has written since, and returns the opposite edit. */
export function revertCells(edit: CellEdit): CellEdit {
  const { branch, indexes, from, to, fromLength, toLength } = edit;
  const present = branch.value as TypedArray;
  const next = emptyLike(present, Math.max(present.length, fromLength));
  (next as Uint8Array).set(present as Uint8Array);
  indexes.forEach((index, at) => {
    if (Object.is(next[index], to[at])) next[index] = from[at];
  });
  // It stays long if an ignored commit has used the room that the step made.
  const isRoomUsed = (next as Uint8Array).subarray(fromLength).some(Boolean);
  const length = present.length === toLength && !isRoomUsed ? fromLength : present.length;
  branch.markDirty();
  return writeCells(branch, resized(next, length));
}

function emptyLike(array: TypedArray, length: number): TypedArray {
  return new TYPED_ARRAYS[typedArrayName(array)]!(length);
}

function resized(array: TypedArray, length: number): TypedArray {
  if (array.length === length) return array;
  const result = emptyLike(array, length);
  (result as Uint8Array).set((array as Uint8Array).subarray(0, length));
  return result;
}
