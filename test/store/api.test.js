import { compute, createSelector } from "escapement";
import { expect, test, vi } from "vitest";
import { deferred, forBothWriters, runner, thrownBy } from "../support/writers.js";

const ids = (entities) => entities.map((entity) => entity.id);

forBothWriters("api", (make) => {
  /** Runs each step as an event of one update, and returns what the steps return. */
  function script(store, ...steps) {
    const results = [];
    for (const step of steps) {
      if (Array.isArray(step)) store.notify(...step);
      else store.notify("#a:run", (a, api) => results.push(step(api, a)));
    }
    store.update();
    return results;
  }
  const scene = (options) =>
    make({
      mode: "batched",
      types: { runner, ball: {} },
      entities: { b: { type: "ball", x: 0 }, c: { type: "ball" }, a: { type: "runner", x: 0 } },
      ...options,
    });

  test("event is the whole event being handled", () => {
    const store = scene();
    let seen;
    store.dispatch({ type: "run", meta: { n: 1 }, payload: (_, api) => (seen = api.event) });
    store.update();
    expect(seen).toMatchObject({ type: "run", meta: { n: 1 } });
  });

  test("reads give the last commit, and entities added since as they were added", () => {
    const store = scene();
    const before = store.getEntity("b");
    const [, seen] = script(
      store,
      ["add", { id: "n", type: "ball", x: 5 }],
      (api) => api.query().forEach((entity) => (entity.x = 9)),
      ["remove", "b"],
      ["morph", { id: "c", type: "rock" }],
      ["morph", { id: "n", type: "rock" }],
      (api) => [...["a", "b", "c", "n"].map(api.getEntity), Object.keys(api.getEntities())],
    );
    expect(seen).toEqual([
      { id: "a", type: "runner", x: 0 },
      before,
      { id: "c", type: "ball" },
      { id: "n", type: "ball", x: 5 },
      ["a", "b", "c"],
    ]);
    expect(store.getEntity("n")).toEqual({ id: "n", type: "rock", x: 9 });
  });

  test("a query filters by type and fields, in running order, and its writes commit", () => {
    const store = scene();
    const filters = [
      {},
      { type: "ball" },
      { has: ["x"] },
      { type: "ball", has: ["x"] },
      { type: "no" },
    ];
    const found = script(store, ...filters.map((filter) => (api) => ids(api.query(filter))));
    expect(found).toEqual([["a", "b", "c"], ["b", "c"], ["a", "b"], ["b"], []]);
    for (let i = 0; i < 2; i++) script(store, (api) => api.query(filters[3])[0].x++);
    expect(store.getState().b.x).toBe(2);
  });

  test("adds, removes and morphs count at once, and a field from the next update", () => {
    const store = scene();
    const look = (api) => ids(api.query({ type: "ball", has: ["x"] }));
    const gain = (api) => void (api.query({ type: "ball" })[1].x = 1);
    const found = script(
      store,
      gain,
      look,
      ["add", { id: "n", type: "ball", x: 0 }],
      look,
      ["remove", "b"],
      look,
    );
    expect(found.slice(1)).toEqual([["b"], ["b", "n"], ["n"]]);
    expect(script(store, look, ["morph", { id: "n", type: "rock" }], look)).toEqual([
      ["c", "n"],
      ["c"],
    ]);
  });

  test("a query is cached, cannot be reordered, and refuses a misspelt filter", () => {
    const store = scene();
    expect(script(store, (api) => api.query({ has: ["x"] }) === api.query({ has: ["x"] }))).toEqual(
      [true],
    );
    expect(() => script(store, (api) => api.query().reverse())).toThrow(/read only/);
    expect(() => store.getApi().query({ kind: "ball" })).toThrow(/no option "kind"/);
    expect(() => store.getApi().query("ball")).toThrow(/object of options/);
  });

  test("outside an update a query gives snapshots, and random and nextId are refused", () => {
    const store = scene();
    expect(store.getApi().query({ type: "ball" })[0]).toBe(store.getEntity("b"));
    expect(store.getApi().random).toThrow(/replay/);
    expect(store.getApi().nextId).toThrow(/replay/);
  });

  test("random follows the seed, and spreads over [0, 1)", () => {
    const draw = (seed) =>
      script(scene({ seed }), (api) => Array.from({ length: 4000 }, api.random))[0];
    expect(draw("a")).toEqual(draw("a"));
    expect(draw("a")).not.toEqual(draw("b"));
    const quarters = [0, 0, 0, 0];
    for (const value of draw(1)) quarters[Math.floor(value * 4)]++;
    expect(quarters.map((count) => Math.abs(count - 1000) < 100)).toEqual([true, true, true, true]);
  });

  test("tick counts the ticks completed", () => {
    const ticks = [];
    const store = scene({ systems: [{ update: (_, __, api) => ticks.push(api.tick) }] });
    store.update(1);
    store.update(1);
    expect([...ticks, store.getApi().tick]).toEqual([0, 1, 2]);
  });

  test("a selector recomputes only when an input differs, but distrusts live state", () => {
    const double = vi.fn((b) => b.x * 2);
    const select = createSelector([(state) => state.b], double);
    const seen = [];
    const peek = (state) => [1, 2].forEach(() => (state.b.x++, seen.push(select(state))));
    const store = scene({ systems: [{ peek }] });
    select(store.getState());
    script(store, (_, a) => a.x++);
    select(store.getState());
    expect(double).toHaveBeenCalledTimes(1);
    script(store, ["peek"]);
    expect(seen).toEqual([2, 4]);
    expect(compute(() => 7)({})).toBe(7);
  });
});

forBothWriters("async handlers", (make) => {
  function scene(load, { wrap = [], ...options } = {}) {
    const errors = [];
    const gate = deferred();
    const store = make({
      types: {
        t: [
          {
            load: async (t, _, api) => load(t, api, gate.promise),
            loaded: (t, v) => (t.value = v),
          },
          runner,
          ...wrap,
        ],
      },
      entities: { a: { type: "t", list: [] } },
      onError: (error) => errors.push(error),
      ...options,
    });
    return { store, errors, finish: () => (gate.resolve(), store.settled()) };
  }
  const load = async (t, api, gate) => {
    t.loading = true;
    await gate;
    api.notify(`#${t.id}:loaded`, 42);
  };

  test("what is written before the await commits, and later it talks through notify", async () => {
    const { store, finish } = scene(load);
    store.notify("load");
    expect(store.getState().a).toMatchObject({ loading: true });
    await finish();
    expect(store.getState().a.value).toBe(42);
  });

  test.each([
    ["a field", (t) => (t.late = 1)],
    ["a nested value", (t) => t.list.push(1)],
    ["a value made before the await", (t) => t.made.push(1)],
    ["a value held over the await", (_, list) => list.push(1)],
  ])("a write to %s fails after the await, also under a wrapper", async (_, write) => {
    const made = [];
    const wrap = [(type) => ({ load: (...args) => void type.load(...args) })];
    const { store, errors, finish } = scene(
      async (t, _, gate) => {
        const { list } = Object.assign(t, { made });
        await gate;
        write(t, list);
      },
      { wrap },
    );
    store.notify("load");
    await finish();
    store.notify("run", (t) => t.list.push("still writable"));
    expect(errors.map((error) => error.name)).toEqual(["TypeError"]);
    expect(store.getState().a).toEqual({ id: "a", type: "t", list: ["still writable"], made: [] });
    expect(Object.isFrozen(made)).toBe(false);
  });

  test("what it sends later is discarded if its update failed", async () => {
    const { store, finish } = scene(load, { mode: "batched" });
    store.notify("load");
    store.notify("run", () => JSON.parse("{"));
    thrownBy(store.update);
    await finish();
    expect(store.update().map((event) => event.type)).toEqual(["load"]);
  });

  test("what it sends later is discarded after a reset", async () => {
    const { store, finish } = scene(load);
    store.notify("load");
    store.reset();
    await finish();
    expect(store.getState().a.value).toBeUndefined();
  });
});
