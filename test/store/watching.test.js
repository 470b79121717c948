import { expect, test, vi } from "vitest";
import { forBothWriters, runner, thrownBy } from "../support/writers.js";

forBothWriters("watching", (make) => {
  const scene = (options) =>
    make({
      types: { runner },
      entities: {
        list: { type: "runner", items: [{ title: "a" }, { title: "b" }], map: new Map([[1, "x"]]) },
        other: { type: "data", items: [] },
      },
      ...options,
    });
  function heard(path, ...events) {
    const store = scene();
    const changes = [];
    store.watch(path, (change) =>
      changes.push([change.path.join("."), change.oldValue, change.newValue]),
    );
    for (const event of events) store.notify(...event);
    return changes;
  }
  const rename = ["run", (list) => (list.items[0].title = "z")];

  test("a subscriber is called once per commit that changed something, until it leaves", () => {
    const store = scene({ mode: "batched" });
    const listener = vi.fn();
    const leave = store.subscribe(listener);
    store.notify(...rename);
    store.notify("remove", "other");
    store.update(1);
    store.notify(...rename);
    store.update(1);
    leave();
    store.notify("remove", "list");
    store.update();
    expect(listener).toHaveBeenCalledTimes(1);
  });

  test("a path may be a string or an array, and hears only its own value", () => {
    const change = [["list.items.0.title", "a", "z"]];
    expect(heard("list.items.0.title", rename)).toEqual(change);
    expect(heard(["list", "items", 0, "title"], rename)).toEqual(change);
    expect(heard("list.items.1", rename)).toEqual([]);
    expect(heard("list.constructor", rename, ["remove", "list"])).toEqual([]);
    expect(heard("list.map.1", ["run", (list) => list.map.set(1, "y")])).toEqual([
      ["list.map.1", "x", "y"],
    ]);
  });

  test("* stands for one key and ** for any number, each path being heard once", () => {
    const paths = (path) => heard(path, rename).map(([each]) => each);
    expect(paths("*.items.*.title")).toEqual(["list.items.0.title"]);
    expect(paths("**.title")).toEqual(["list.items.0.title"]);
    expect(paths("list.**.**")).toEqual([
      "list",
      "list.items",
      "list.items.0",
      "list.items.0.title",
    ]);
  });

  test("values that appear or vanish are heard, even undefined", () => {
    expect(heard("*.hp", ["add", { id: "n", type: "t", hp: 1 }], ["remove", "n"])).toEqual([
      ["n.hp", undefined, 1],
      ["n.hp", 1, undefined],
    ]);
    expect(heard("list.hp", ["run", (list) => (list.hp = undefined)])).toHaveLength(1);
  });

  test("watchers hear setState, hear commits in order, and stop when they leave", () => {
    const store = scene();
    const seen = [];
    store.watch(
      "list.n",
      ({ newValue }) => newValue === 1 && store.notify("run", (list) => list.n++),
    );
    const leave = store.watch("list.n", ({ newValue }) => seen.push(newValue));
    store.setState({ list: { type: "runner", n: 1 } });
    leave();
    store.notify("run", (list) => list.n++);
    expect(seen).toEqual([1, 2]);
  });

  test("an effect runs after the commit, for each processed event of its name", () => {
    const store = scene();
    const seen = [];
    const leave = store.on("hit", (payload, api, event) =>
      seen.push([payload, api.getEntity("list").n, event.type]),
    );
    const hit = (list, api) => (api.notify("hit", 1), api.notify("x:hit", 2), (list.n = 5));
    store.notify("run", hit);
    leave();
    store.notify("run", hit);
    expect(seen).toEqual([
      [1, 5, "hit"],
      [2, 5, "x:hit"],
    ]);
  });

  test("errors of listeners and effects go to onError and stop nothing else", async () => {
    const errors = [];
    const store = scene({ onError: (error) => errors.push(error.message) });
    const fail = (message) => () => {
      throw new Error(message);
    };
    store.subscribe(fail("subscriber"));
    store.watch("list", fail("watcher"));
    store.on("run", async () => fail("async effect")(await Promise.resolve()));
    store.on("run", fail("effect"));
    store.notify(...rename);
    await store.settled();
    expect(errors).toEqual(["subscriber", "watcher", "effect", "async effect"]);
  });

  test.each(["subscribe", "on"])("an endless loop through %s ends with an error", (method) => {
    const errors = [];
    const store = scene({ onError: (error) => errors.push(error.message) });
    const again = () => store.notify("run", (list) => (list.n = (list.n ?? 0) + 1));
    if (method === "on") store.on("run", again);
    else store.subscribe(again);
    again();
    expect(errors).toEqual([expect.stringMatching(/Listeners keep causing/)]);
  });
});

forBothWriters("failure", (make) => {
  const boom = new Error("boom");
  const scene = (options) =>
    make({
      mode: "batched",
      types: {
        t: {
          ...runner,
          eat: (t, meal) => t.eaten.push(meal.pop()),
          lead: (_, __, api) => api.notify("#a:fail"),
          fail() {
            throw boom;
          },
          chain: (_, left, api) => left > 1 && api.notify("chain", left - 1),
        },
      },
      entities: { a: { type: "t", n: 0, eaten: [] }, b: { type: "data" }, c: { type: "data" } },
      ...options,
    });

  test("a failed update leaves no trace, and no listener runs", () => {
    const store = scene();
    const [state, hash] = [store.getState(), store.hash()];
    const listener = vi.fn();
    store.subscribe(listener);
    store.watch("**", listener);
    store.on("run", listener);
    store.notify("run", (a, api) => {
      a.n = api.random();
      api.notify("add", { type: "data" });
      api.notify("remove", "b");
      api.notify("morph", { id: "c", type: "other" });
      api.notify("fail");
    });
    thrownBy(() => store.update(1));
    expect(store.getState()).toBe(state);
    expect([store.hash(), store.tick]).toEqual([hash, 0]);
    store.notify("#a:unheard");
    store.update();
    expect(listener).not.toHaveBeenCalled();
  });

  test("the root event is dropped, and the others are retried as they reached the queue", () => {
    const seen = [];
    const store = scene({ middlewares: [() => (next) => (e) => (seen.push(e.type), next(e))] });
    store.notify("eat", [1, 2]);
    store.notify("lead", 7);
    store.notify("eat", [3]);
    const error = thrownBy(store.update);
    expect(error.message).toMatch(/"#a:fail".*entity "a".*boom/);
    expect(error.cause).toBe(boom);
    expect(error.dropped).toEqual([{ type: "lead", payload: 7 }]);
    store.update();
    expect(store.getState().a.eaten).toEqual([2, 3]);
    expect(seen).toEqual(["eat", "lead", "eat", "#a:fail"]);
  });

  test("a failure that no outside event caused drops none, and names the system", () => {
    const store = scene({ systems: [{ update: () => JSON.parse("{") }] });
    store.notify("eat", [1]);
    const error = thrownBy(() => store.update(1));
    expect([error.message, error.dropped]).toEqual([
      expect.stringMatching(/"update".*system 0/),
      [],
    ]);
    expect(store.update()).toHaveLength(1);
  });

  test("a refused value drops all of that update's outside events", () => {
    const store = scene();
    store.notify("eat", [1]);
    store.notify("run", (a) => (a.bad = new WeakSet()));
    expect(thrownBy(store.update).dropped.map((event) => event.type)).toEqual(["eat", "run"]);
    expect(store.update()).toEqual([]);
  });

  test("a chain may be 10,000 events long, and no longer", () => {
    const store = scene();
    store.notify("chain", 10_000);
    expect(store.update()).toHaveLength(10_000);
    store.notify("chain", 10_001);
    expect(thrownBy(store.update)).toMatchObject({
      message: expect.stringMatching(/more than 10000/),
      dropped: [{ type: "chain", payload: 10_001 }],
    });
  });

  test("more than 2,000,000 events fail the update, even if the handler catches the error", () => {
    const store = scene();
    store.notify("run", (_, api) =>
      thrownBy(() => {
        for (;;) api.notify("x");
      }),
    );
    expect(store.update).toThrow(/more than 2000000/);
    expect(store.update()).toEqual([]);
  });
});
