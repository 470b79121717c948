import { describe } from "./describe.ts";
import { MAX_DEPTH, childrenOf, isPrimitive, kindOf, type TypedArray } from "./kinds.ts";

/** What a copy accepts besides plain data. */
export interface Rules {
  readonly typedArrays: boolean;
  /** Class instances, and objects as the keys of maps and sets, are kept by reference. */
  readonly references: boolean;
  /** Is told of each typed array in a frozen copy. */
  readonly onTyped?: (array: TypedArray) => void;
}

export const STATE: Rules = { typedArrays: true, references: false };
export const DRAFT_STATE: Rules = { typedArrays: false, references: false };
export const PAYLOAD: Rules = { typedArrays: true, references: true };

/**
 * Thrown by the fast walks, which keep no path. Whoever starts a walk catches it and
 * throws `explain(…)` in its place.
 */
export const REFUSED = Object.freeze(new TypeError("A value was refused."));

/** Walks `value` again, slowly, to say where and why it was refused. Other errors pass. */
export function explain(error: unknown, value: unknown, root: string, rules: Rules): unknown {
  if (error !== REFUSED) return error;
  const path = [root];
  const reason = findFault(value, path, [], rules);
  return new TypeError(`Cannot keep the value at "${path.join(".")}": ${reason}`);
}

/** Leaves `path` at the fault. */
function findFault(
  value: unknown,
  path: string[],
  parents: unknown[],
  rules: Rules,
): string | undefined {
  const kind = kindOf(value);
  if (kind === "leaf") return undefined;
  if (kind === "instance") {
    if (rules.references) return undefined;
    return `it is ${describe(value)}. Use a plain object, an array, a Map or a Set, and do not set "__proto__".`;
  }
  if (kind === "typed") {
    if (rules.typedArrays) return undefined;
    return 'typed arrays need the in-place writer. Create the store with writes: "in-place".';
  }
  if (parents.includes(value)) return "it is a cycle. Keep an id in place of the reference.";
  if (parents.length > MAX_DEPTH) return `it is nested past ${MAX_DEPTH} levels. Flatten it.`;
  if (!rules.references && (kind === "map" || kind === "set")) {
    const key = [...(value as Set<unknown>).keys()].find((each) => !isPrimitive(each));
    if (key) return `a Map's keys and a Set's members must be primitives, not ${describe(key)}.`;
  }
  parents.push(value);
  for (const [key, child] of childrenOf(value)) {
    path.push(key);
    if (kind === "object" && key === "__proto__") return 'the name "__proto__" is refused.';
    const fault = findFault(child, path, parents, rules);
    if (fault) return fault;
    path.pop();
  }
  parents.pop();
  return undefined;
}
