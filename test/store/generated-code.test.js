import { createStore } from "escapement";
import { afterEach, expect, test, vi } from "vitest";

afterEach(() => vi.unstubAllGlobals());

const HOSTILE = '"]; globalThis.hacked = true; //\u2028`${0}`';

/** Enough entities and ticks for code to be generated. */
function play() {
  const entity = { type: HOSTILE.replace("#", ""), [HOSTILE]: 0, nested: { [HOSTILE]: [0] } };
  const update = (e, dt) => {
    if (dt < 0.5 && e.id === "e321") throw new Error("boom");
    e[HOSTILE]++;
    e.nested[HOSTILE][0]--;
  };
  const store = createStore({
    mode: "batched",
    types: { [entity.type]: { update } },
    entities: Object.fromEntries(Array.from({ length: 500 }, (_, i) => [`e${i}`, entity])),
  });
  for (let i = 0; i < 3; i++) store.update(1);
  expect(() => store.update(0)).toThrow(/entity "e321"/);
  expect(store.getEntity("e9")).toMatchObject({ [HOSTILE]: 3, nested: { [HOSTILE]: [-3] } });
  return store.hash();
}

test("no name from a game appears in generated code", () => {
  const sources = [];
  const construct = (target, args) => (sources.push(args.join()), new target(...args));
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  play();
  expect(sources).toHaveLength(2);
  expect(sources.join()).not.toMatch(/hacked|nested/);
});

test("where eval is forbidden the result is the same, and it is tried only once", () => {
  const expected = play();
  const construct = vi.fn(() => {
    throw new EvalError("Refused by the Content-Security-Policy");
  });
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  expect(play()).toBe(expected);
  expect(construct).toHaveBeenCalledTimes(1);
});

test("generated code sees that a container is shared, even one of the same shape", () => {
  const entity = { type: "t", at: { x: 0 }, many: new Map([[1, { x: 0 }]]) };
  const store = createStore({
    writes: "in-place",
    entities: Object.fromEntries(Array.from({ length: 500 }, (_, i) => [`e${i}`, entity])),
    systems: [{ run: (state, work) => work(state) }],
  });
  store.notify("run", ({ e1, e2 }) => (e1.at = e2.at));
  store.notify("run", ({ e3, e2 }) => e3.many.set(1, e2.many.get(1)));
  store.notify("run", ({ e1, e2, e3 }) => [e1, e3, e2.at.x++, e2.many.get(1).x++]);
  expect([store.getEntity("e1").at.x, store.getEntity("e3").many.get(1).x]).toEqual([0, 0]);
});
