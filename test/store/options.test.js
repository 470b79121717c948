import { createStore } from "escapement";
import { isProxy } from "node:util/types";
import { expect, test } from "vitest";
import { runner } from "../support/writers.js";

const counter = { types: { c: { up: (c) => c.n++ } }, entities: { c: { type: "c", n: 0 } } };

test.each([
  [{}, 1],
  [{ mode: "eager" }, 1],
  [{ updateMode: "auto" }, 1],
  [{ mode: "batched" }, 0],
  [{ updateMode: "manual" }, 0],
])("with %o an event has been applied %i times before update", (options, count) => {
  const store = createStore({ ...counter, ...options });
  store.notify("up");
  expect(store.getState().c.n).toBe(count);
  store.update();
  expect(store.getState().c.n).toBe(1);
});

test.each([
  [{ mode: "eager" }, true],
  [{ mode: "batched" }, false],
  [{ mode: "eager", writes: "in-place" }, false],
  [{ mode: "batched", writes: "draft" }, true],
])("with %o, that handlers get drafts is %s", (options, expected) => {
  const store = createStore({ types: { runner }, autoCreateEntities: true, ...options });
  let seen;
  store.notify("run", (entity) => (seen = isProxy(entity)));
  store.update();
  expect(seen).toBe(expected);
});

test("autoCreateEntities adds one entity for each type that has none", () => {
  const store = createStore({
    types: { a: {}, b: {} },
    entities: { mine: { type: "a" } },
    autoCreateEntities: true,
  });
  expect(store.getState()).toEqual({ mine: { id: "mine", type: "a" }, b: { id: "b", type: "b" } });
});

test.each([
  [null, /object of options.*null/],
  [{ mod: "eager" }, /no option "mod".*"mode"/],
  [{ mode: "lazy" }, /mode must be one of "eager", "batched".*"lazy"/],
  [{ mode: "eager", updateMode: "manual" }, /contradicts/],
  [{ writes: "proxy" }, /writes must be.*"proxy"/],
  [{ seed: NaN }, /seed must be.*NaN/],
  [{ onError: 1 }, /onError must be a function/],
  [{ types: [] }, /types must be an object.*an array/],
  [{ types: { a: 3 } }, /Type "a" must be an object of handlers.*3/],
  [{ types: { a: { hit: 3 } } }, /Type "a" must have a function for "hit"/],
  [{ types: { a: { "a:hit"() {} } } }, /no event can reach/],
  [{ types: { a: () => {} } }, /wrapper of type "a" returns.*undefined/],
  [{ types: { "a#b": {} } }, /"#"/],
  [{ systems: {} }, /systems must be an array/],
  [{ systems: [{ async go() {} }] }, /"go" handler of system 0 is async/],
  [{ middlewares: [() => 1] }, /Middleware 0 must return a function/],
  [{ entities: { a: {} } }, /type of entity "a" must be a non-empty string.*undefined/],
  [{ entities: { a: 1 } }, /Entity "a" must be a plain object/],
  [{ entities: { "": { type: "t" } } }, /id must be a non-empty string/],
  [{ entities: { a: { id: "b", type: "t" } } }, /"a" says that its id is "b"/],
])("the options %o are refused with the rule and what was received", (options, message) => {
  expect(() => createStore(options)).toThrow(message);
});

test.each([NaN, -1, Infinity, "1", null])("a dt of %s is refused, and no event is lost", (dt) => {
  const store = createStore({ ...counter, mode: "batched" });
  store.notify("up");
  expect(() => store.update(dt)).toThrow(
    /dt must be a finite number of seconds.*update\(1 \/ 60\)/,
  );
  store.update(0);
  expect(store.getState().c.n).toBe(1);
});

test.each([
  ["hit", /plain object.*"hit"/],
  [() => {}, /redux-thunk/],
  [{}, /type must be a string.*undefined/],
  [{ type: "enemy:" }, /ends in a name/],
])("the event %o is refused", (event, message) => {
  expect(() => createStore().dispatch(event)).toThrow(message);
});
