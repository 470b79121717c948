import { copyAt } from "../../data/copy.ts";
import { checkFunction, invalid } from "../../data/describe.ts";
import { undraft } from "../../data/draft-state.ts";
import { equal } from "../../data/equal.ts";
import { PAYLOAD } from "../../data/refusal.ts";
import { IS_LIVE } from "../dispatch/system-state.ts";

/** One input selector for each of the values `V`. */
type Inputs<S, V extends readonly unknown[]> = {
  readonly [K in keyof V]: (state: S) => V[K];
} & readonly ((state: S) => unknown)[];

/** A selector that calls `fn` again only when one of its inputs differs by `===`, or has been written. */
export function compute<S, V extends unknown[], R>(
  fn: (...values: V) => R,
  inputs: Inputs<S, V> = [] as unknown as Inputs<S, V>,
): (state: S) => R {
  checkFunction("A selector's result", fn);
  if (!Array.isArray(inputs)) throw invalid("A selector's inputs must be an array", inputs);
  for (const input of inputs) checkFunction("A selector's input", input);
  let last: { values: V; contents: unknown[]; result: R } | undefined;

  return (state) => {
    const values = inputs.map((input: (state: S) => unknown) => input(state)) as V;
    // A system's state is too large to copy.
    if ((state as { [IS_LIVE]?: true } | undefined)?.[IS_LIVE]) return fn(...values);
    const isUnchanged = (value: unknown, i: number): boolean =>
      value === last!.values[i] && equal(undraft(value), last!.contents[i]);
    if (!last || !values.every(isUnchanged)) {
      last = { values, contents: values.map(contentOf), result: fn(...values) };
    }
    return last.result;
  };
}

/** A live value changes and stays the same object, so it is compared with a copy. A snapshot needs none. */
function contentOf(input: unknown): unknown {
  const value = undraft(input);
  // A query's result is frozen, and holds live entities.
  if (Object.isFrozen(value) && (!Array.isArray(value) || Object.isFrozen(value[0]))) return value;
  try {
    return copyAt(value, 0, PAYLOAD);
  } catch {
    // It holds a cycle, so it is no state.
    return value;
  }
}

/** `compute`, with its arguments in the order that Reselect uses. */
export function createSelector<S, V extends unknown[], R>(
  inputs: Inputs<S, [...V]>,
  fn: (...values: V) => R,
): (state: S) => R {
  return compute(fn, inputs as Inputs<S, V>);
}
