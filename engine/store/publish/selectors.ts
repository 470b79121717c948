import { checkFunction, invalid } from "../../data/describe.ts";
import { IS_LIVE } from "../dispatch/system-state.ts";

/** One input selector for each of the values `V`. */
type Inputs<S, V extends readonly unknown[]> = {
  readonly [K in keyof V]: (state: S) => V[K];
} & readonly ((state: S) => unknown)[];

/** A selector that calls `fn` again only when one of its inputs differs by `===`. */
export function compute<S, V extends unknown[], R>(
  fn: (...values: V) => R,
  inputs: Inputs<S, V> = [] as unknown as Inputs<S, V>,
): (state: S) => R {
  checkFunction("A selector's result", fn);
  if (!Array.isArray(inputs)) throw invalid("A selector's inputs must be an array", inputs);
  for (const input of inputs) checkFunction("A selector's input", input);
  let last: { values: V; result: R } | undefined;

  return (state) => {
    const values = inputs.map((input: (state: S) => unknown) => input(state)) as V;
    // A live entity changes and stays the same object, so `===` says nothing about it.
    if ((state as { [IS_LIVE]?: true } | undefined)?.[IS_LIVE]) return fn(...values);
    if (!last?.values.every((value, i) => value === values[i])) {
      last = { values, result: fn(...values) };
    }
    return last.result;
  };
}

/** `compute`, with its arguments in the order that Reselect uses. */
export function createSelector<S, V extends unknown[], R>(
  inputs: Inputs<S, [...V]>,
  fn: (...values: V) => R,
): (state: S) => R {
  return compute(fn, inputs as Inputs<S, V>);
}
