import { createStore } from "escapement";
import { describe } from "vitest";

/** Runs a suite once per writer. `make` is `createStore` with that writer. */
export function forBothWriters(title, suite) {
  describe.each(["draft", "in-place"])(`${title} (%s)`, (writes) => {
    suite((options = {}) => createStore({ writes, ...options }), writes);
  });
}

/** A type whose `run` event calls its payload, so a test can write a handler in place. */
export const runner = { run: (entity, work, api) => work(entity, api) };

export function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error("Expected an error, and none was thrown.");
}

/** A promise and the means to settle it. */
export function deferred() {
  const result = {};
  result.promise = new Promise((resolve, reject) => Object.assign(result, { resolve, reject }));
  return result;
}
