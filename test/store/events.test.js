import { expect, test } from "vitest";
import { eventMatcher } from "../../engine/store/intake/event.ts";
import { forBothWriters, runner } from "../support/writers.js";

forBothWriters("types", (make) => {
  const push = (word) => (entity) => entity.log.push(word);
  const run = (definition, ...events) => {
    const store = make({ types: { t: definition }, entities: { a: { type: "t", log: [] } } });
    for (const event of events) store.notify(event);
    return store.getState().a.log;
  };

  test("several objects that handle one event all run, left to right", () => {
    expect(run([{ go: push(1) }, [{ go: push(2) }], { go: push(3) }], "go")).toEqual([1, 2, 3]);
  });

  test("a wrapper's handler replaces the one so far, and the others stay", () => {
    const twice = (type) => ({ go: (...args) => [type.go(...args), type.go(...args)] });
    const block = () => ({ stop() {} });
    const base = { go: push("go"), stop: push("stop"), other: push("other") };
    expect(run([base, twice, block], "go", "stop", "other")).toEqual(["go", "go", "other"]);
  });

  test("render is never an event, and the last one wins", () => {
    const last = push("last");
    expect(run([{ render: push("first") }, { render: last }], "render", "#a:render")).toEqual([]);
    const store = make({ types: { t: [{ render() {} }, { render: last }] } });
    expect(store.getType("t").render).toBe(last);
    expect(store.getTypes().t).toBe(store.getType("t"));
  });

  test("setType swaps the behaviour and keeps the entities", () => {
    const store = make({ types: { t: { go: push(1) } }, entities: { a: { type: "t", log: [] } } });
    store.notify("go");
    store.setType("t", { go: push(2) });
    expect(() => store.setType("t", { go: 3 })).toThrow(/function for "go"/);
    store.notify("go");
    expect(store.getState().a.log).toEqual([1, 2]);
  });
});

forBothWriters("events", (make) => {
  function scene(options = {}) {
    const log = [];
    const note = (name) => (entity, payload) => log.push(`${name} ${entity.id} ${payload}`);
    const handlers = Object.fromEntries(["create", "destroy", "morph"].map((n) => [n, note(n)]));
    const type = { ...handlers, ...runner, hit: (entity) => log.push(entity.id) };
    const store = make({
      types: { enemy: type, hero: type },
      entities: { me: { type: "hero" }, boss: { type: "enemy" }, "a:#b": { type: "enemy" } },
      ...options,
    });
    return { store, log, created: log.splice(0) };
  }

  test.each([
    ["hit", ["boss", "a:#b", "me"]],
    ["enemy:hit", ["boss", "a:#b"]],
    ["#boss:hit", ["boss"]],
    ["#a:#b:hit", ["a:#b"]],
    ["enemy#boss:hit", ["boss"]],
    ["hero#boss:hit", []],
    ["#nobody:hit", []],
    ["ghost:hit", []],
    ["miss", []],
  ])("%s reaches %j", (type, expected) => {
    const { store, log } = scene();
    store.notify(type);
    expect(log).toEqual(expected);
  });

  test("entities run by type, then as added or morphed, with undefined types last by name", () => {
    const { store } = scene();
    store.notify("add", { id: "z", type: "zebra" });
    store.notify("add", { id: "y", type: "ant" });
    store.notify("morph", { id: "boss", type: "hero" });
    expect(Object.keys(store.getState())).toEqual(["a:#b", "me", "boss", "y", "z"]);
  });

  test("systems run once each, after the entities, whatever the scope", () => {
    const { store, log } = scene({
      systems: [1, 2].map((n) => ({ hit: (_, payload) => log.push(`${payload} ${n}`) })),
    });
    store.notify("#me:hit", "system");
    expect(log).toEqual(["me", "system 1", "system 2"]);
  });

  test("a system lists, writes, adds and removes entities, with the usual lifecycle", () => {
    const { store, log } = scene({ systems: [{ script: (state, work) => work(state) }] });
    store.notify("script", (state) => {
      state[7] = { type: "hero" };
      state[7].hp = 1;
      delete state.boss;
      state.me = { type: "hero", hp: 2 };
      log.push(Object.keys(state), "boss" in state, state.constructor);
    });
    expect(log).toEqual(["create 7 7", "destroy boss boss", ["a:#b", "me", "7"], false, undefined]);
    expect([store.getState()[7].hp, store.getState().me.hp]).toEqual([1, 2]);
  });

  test("events are first in, first out, with update between two emptyings of the queue", () => {
    const raise = (type) => (_, __, api) => api.notify(type);
    const store = make({
      mode: "batched",
      types: { t: { a: raise("a2"), update: raise("late") } },
      autoCreateEntities: true,
    });
    store.notify("a");
    store.notify("b");
    const events = store.update(0.5);
    expect(events.map((event) => event.type)).toEqual(["a", "b", "a2", "update", "late"]);
    expect([events[3].payload, store.tick]).toEqual([0.5, 1]);
    expect([store.update(), store.tick]).toEqual([[], 1]);
  });

  test("removing while iterating skips nobody", () => {
    const store = make({
      types: { t: { update: (t, _, api) => api.notify("remove", t.id) } },
      entities: Object.fromEntries(Array.from({ length: 500 }, (_, i) => [`e${i}`, { type: "t" }])),
    });
    expect(store.update(1)).toHaveLength(501);
    expect(store.getState()).toEqual({});
  });

  test.each(["update", "setState", "reset"])("a handler cannot call %s", (method) => {
    const { store } = scene();
    expect(() => store.notify("#me:run", () => store[method]())).toThrow(`cannot call ${method}`);
  });

  test.each(["eager", "batched"])("create runs for the first entities in %s mode", (mode) => {
    expect(scene({ mode }).created).toEqual([
      "create boss boss",
      "create a:#b a:#b",
      "create me me",
    ]);
  });

  test("add, remove and morph reach that entity alone, and the systems", () => {
    const heard = [];
    const hear = (state, payload) => heard.push([payload, "x" in state]);
    const { store, log } = scene({ systems: [{ create: hear, destroy: hear, morph: hear }] });
    heard.length = 0;
    store.notify("add", { id: "x", type: "enemy" });
    store.notify("morph", { id: "x", type: "hero" });
    store.notify("remove", "x");
    store.notify("remove", "x");
    expect(log).toEqual(["create x x", "morph x hero", "destroy x x"]);
    expect(heard).toEqual([
      ["x", true],
      [{ id: "x", type: "hero" }, true],
      ["x", true],
    ]);
  });

  test("an entity without an id gets a fresh one, and an id that exists is an error", () => {
    const store = make({ entities: { _1: { type: "t" } } });
    store.notify("add", { type: "t" });
    expect(Object.keys(store.getState())).toHaveLength(2);
    expect(() => store.notify("add", { id: "_1", type: "t" })).toThrow(/"_1": that id exists/);
  });

  test("only the unscoped built-in events are special", () => {
    const store = make({
      types: { cart: { add: (cart, item) => (cart.item = item) } },
      autoCreateEntities: true,
    });
    store.notify("cart:add", "tea");
    store.notify("add", { id: "x", type: "cart" });
    expect([store.getState().cart.item, store.getState().x.item]).toEqual(["tea", undefined]);
  });

  test("middlewares see outside and raised events in order, and their result is returned", () => {
    const seen = [];
    const spy = (name) => () => (next) => (event) => (
      seen.push(name + event.type),
      next(event),
      name
    );
    const { store } = scene({ middlewares: [spy("1"), spy("2")] });
    expect(store.dispatch({ type: "#me:run", payload: (_, api) => api.notify("x") })).toBe("1");
    expect(seen).toEqual(["1#me:run", "2#me:run", "1x", "2x"]);
  });

  test("extras appear on the api, whether assigned or extended", () => {
    const extra = (setUp) => (store) => (setUp(store), (next) => next);
    const middlewares = [extra((s) => (s.extras.one = 1)), extra((s) => (s.extras = { two: 2 }))];
    const { store, log } = scene({ middlewares });
    store.notify("#me:run", (_, api) => log.push(api.one, api.two));
    expect(log).toEqual([1, 2]);
    expect(() => make({ middlewares: [extra((s) => (s.extras.query = 1))] })).toThrow(/api\.query/);
  });
});

test("an event filter takes names, whole types, and a name in any scope", () => {
  const types = ["hit", "a:hit", "#b:hit", "a:miss"];
  const matches = (filter) => types.filter((type) => eventMatcher("ignore", filter)({ type }));
  expect(matches(["hit"])).toEqual(["hit", "a:hit", "#b:hit"]);
  expect(matches(["a:hit"])).toEqual(["a:hit"]);
  expect(matches(["*:hit"])).toEqual(["a:hit", "#b:hit"]);
});
