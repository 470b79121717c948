import { createStore } from "escapement";
import { expect, test } from "vitest";
import { forBothWriters, runner, thrownBy } from "../support/writers.js";

const nest = (levels) => (levels === 0 ? 1 : { in: nest(levels - 1) });

forBothWriters("state", (make) => {
  const two = (a = {}, b = {}) =>
    make({
      types: { runner },
      entities: { a: { type: "runner", ...a }, b: { type: "runner", ...b } },
    });

  test("the store adds each id, and a type with no definition is just data", () => {
    expect(make({ entities: { a: { type: "rock" } } }).getState()).toEqual({
      a: { id: "a", type: "rock" },
    });
  });

  test("maps and sets can be written, and dates and functions are kept as they are", () => {
    const [when, how] = [new Date(5), () => {}];
    const store = two({ map: new Map([[1, { n: 1 }]]), set: new Set(["x"]), when, how });
    store.notify("#a:run", (a) => {
      a.map.get(1).n++;
      a.set.add("y");
    });
    const { a } = store.getState();
    expect([[...a.map], [...a.set]]).toEqual([[[1, { n: 2 }]], ["x", "y"]]);
    expect(a.when).toBe(when);
    expect(a.how).toBe(how);
    expect(Object.isFrozen(when)).toBe(false);
  });

  test.each([
    ["a class instance", (a) => (a.bag.list[0] = new URL("a:b")), /"a\.bag\.list\.0".*URL/],
    ["a cycle", (a) => (a.bag.self = a.bag), /"a\.bag\.self".*cycle/],
    ["the entity itself", (a) => (a.me = a), /"a\.me".*cycle/],
    ["deep nesting", (a) => (a.deep = nest(201)), /"a\.deep\.in\.in.*200 levels/],
    ["an object as a key", (a) => (a.map = new Map([[{}, 1]])), /"a\.map".*primitives/],
    ["a __proto__ key", (a) => (a.bag = JSON.parse('{"__proto__":1}')), /"a\.bag\.__proto__"/],
    ["a new id", (a) => (a.id = "z"), /"a\.id"/],
    ["a new type", (a) => (a.type = "z"), /"a\.type".*morph/],
  ])("%s is refused, with the path", (_, write, message) => {
    const store = two({ bag: { list: [1] } });
    const before = store.getState();
    expect(() => store.notify("#a:run", write)).toThrow(message);
    expect(store.getState()).toBe(before);
    store.notify("#a:run", (a) => (a.deep = nest(200)));
    expect(Object.keys(store.getState().a)).toEqual(["id", "type", "bag", "deep"]);
  });

  test("an instance is refused even where a plain object had the same fields", () => {
    class Point {
      x = 1;
    }
    const store = two({ at: { x: 1 } });
    expect(() => store.notify("#a:run", (a) => (a.at = new Point()))).toThrow(/"a\.at".*Point/);
  });

  test.each([
    ["an object", () => ({ x: 1 }), (value) => value.x++],
    ["a long array", () => Array.from({ length: 50 }, () => ({ x: 1 })), (value) => value[7].x++],
    ["a map", () => new Map([["k", { x: 1 }]]), (value) => value.get("k").x++],
  ])(
    "%s that is shared is a copy from the next update on, even if it was equal",
    (_, fresh, bump) => {
      const store = two({ home: fresh() }, { position: fresh() });
      store.notify("#a:run", (a, api) => (a.home = api.query()[1].position));
      store.notify("#b:run", (b) => bump(b.position));
      store.notify("#a:run", () => {});
      expect(store.getState().a.home).toEqual(fresh());
      expect(store.getState().b.position).not.toEqual(fresh());
    },
  );

  test("what the store is given is neither changed nor frozen", () => {
    const given = { a: { type: "t", list: [1] } };
    const payload = { items: [1] };
    const take = (a, sent) => {
      a.list.push(2);
      a.items = sent.items;
      a.items.push(2);
    };
    const store = make({ types: { t: { take } }, entities: given });
    store.notify("take", payload);
    store.setState(given);
    store.notify("take", payload);
    expect([given, payload]).toEqual([{ a: { type: "t", list: [1] } }, { items: [1] }]);
    expect([given, given.a, given.a.list, payload.items].some(Object.isFrozen)).toBe(false);
  });

  test("a payload is copied when it is queued, so a handler may send its own entity", () => {
    const store = make({
      types: {
        t: {
          go(t, _, api) {
            api.notify("seen", t);
            t.at.x = 2;
          },
          seen: (t, sent) => (t.sent = sent.at.x),
        },
      },
      entities: { a: { type: "t", at: { x: 1 } } },
    });
    store.notify("go");
    expect(store.getState().a.sent).toBe(1);
  });

  test("snapshots are frozen at every depth, and never change", () => {
    const store = two({ list: [{ n: 1 }], map: new Map(), set: new Set() });
    const before = store.getState();
    expect([before, before.a, before.a.list, before.a.list[0]].every(Object.isFrozen)).toBe(true);
    expect(() => before.a.map.set(1, 1)).toThrow(/frozen/);
    expect(() => before.a.set.add(1)).toThrow(/frozen/);
    store.notify("#a:run", (a) => a.list[0].n++);
    expect([before.a.list[0].n, store.getEntity("a").list[0].n]).toEqual([1, 2]);
    expect(store.getEntity("a")).toBe(store.getState().a);
  });

  test("whatever was left alone is the same object in the next snapshot", () => {
    const store = two({ left: { n: 1 }, list: [{ n: 1 }, { n: 1 }], map: new Map([[1, {}]]) });
    const before = store.getState();
    store.notify("#a:run", (a) => a.list[1].n++);
    const after = store.getState();
    expect(after.b).toBe(before.b);
    expect(after.a.left).toBe(before.a.left);
    expect(after.a.map).toBe(before.a.map);
    expect(after.a.list[0]).toBe(before.a.list[0]);
    expect(after.a.list[1]).toEqual({ n: 2 });
  });

  test("writing the same primitive is no change, NaN too, but -0 differs from 0", () => {
    const store = two({ n: NaN, s: "s", zero: 0 });
    const before = store.getState();
    store.notify("#a:run", (a) => Object.assign(a, { n: NaN, s: "s" }));
    expect(store.getState()).toBe(before);
    store.notify("#a:run", (a) => (a.zero = -0));
    expect(store.getState().a.zero).toBe(-0);
  });

  test("the order of keys and members is state", () => {
    const store = two({ x: 1, y: 2, set: new Set([1, 2]) });
    store.notify("#a:run", (a) => {
      delete a.x;
      a.x = 1;
      a.set.delete(1);
      a.set.add(1);
    });
    expect(Object.keys(store.getState().a)).toEqual(["id", "type", "y", "set", "x"]);
    expect([...store.getState().a.set]).toEqual([2, 1]);
  });

  test("setState makes the entities exactly those, and touches nothing else", () => {
    const log = [];
    const note = (name) => (t) => log.push(`${name} ${t.id}`);
    const store = make({
      mode: "batched",
      types: { t: { create: note("create"), destroy: note("destroy"), ping: note("ping") } },
      entities: { a: { type: "t" }, b: { type: "t" } },
    });
    store.update(1);
    store.notify("ping");
    store.subscribe(() => log.push("told"));
    log.length = 0;
    store.setState({ c: { type: "t" }, a: { type: "t" } });
    expect(store.tick).toBe(1);
    store.update();
    expect(log).toEqual(["told", "ping c", "ping a"]);
  });

  test("a refused setState changes nothing", () => {
    const store = two();
    const before = store.getState();
    const state = { c: { type: "t" }, d: { type: "t", bad: new WeakMap() } };
    expect(() => store.setState(state)).toThrow(/"d\.bad"/);
    expect(store.getState()).toBe(before);
  });

  test("reset returns to the store as it was when made", () => {
    const options = {
      mode: "batched",
      types: {
        t: {
          create: (t, _, api) => (t.luck = api.random()),
          update: (t, _, api) => t.id === "a" && api.notify("add", { type: "t" }),
        },
      },
      entities: { a: { type: "t", list: [[1]] } },
    };
    const [store, fresh] = [make(options), make(options)];
    store.update(1);
    store.notify("remove", "a");
    store.reset();
    expect([store.tick, store.hash()]).toEqual([0, fresh.hash()]);
    expect(store.update(1)).toEqual(fresh.update(1));
    expect(store.getState()).toEqual(fresh.getState());
  });

  test("constructor is an ordinary name, and __proto__ reaches no prototype", () => {
    const store = make({
      types: { constructor: { toString: (entity) => (entity.constructor = 1) } },
      entities: { constructor: { type: "constructor" } },
    });
    for (const type of ["toString", "valueOf", "constructor", "__proto__"]) store.notify(type);
    expect(store.getEntity("constructor").constructor).toBe(1);
    expect([store.getEntity("toString"), store.getType("toString")]).toEqual([
      undefined,
      undefined,
    ]);
    expect(() => store.notify("add", { id: "__proto__", type: "t" })).toThrow(/"__proto__"/);
    thrownBy(() => two().notify("#a:run", (a) => (a["__proto__"] = { hacked: true })));
    expect({}.hacked).toBeUndefined();
  });

  test("the hash follows values, order, the tick and the seed", () => {
    const hashes = [
      two().hash(),
      two({ n: 0 }).hash(),
      two({ n: -0 }).hash(),
      two({ n: "0" }).hash(),
      two({ n: [0] }).hash(),
      two({ n: new Set([0]) }).hash(),
      two({ x: 1, y: 1 }).hash(),
      two({ y: 1, x: 1 }).hash(),
      make().hash(),
      make({ seed: 1 }).hash(),
    ];
    const ticked = make();
    ticked.update(1);
    expect(new Set([...hashes, ticked.hash()]).size).toBe(11);
    expect(two({ n: 0 }).hash()).toBe(hashes[1]);
  });
});

test("typed arrays are written in place, copied into snapshots, undone and reset", () => {
  const store = createStore({
    writes: "in-place",
    types: { runner },
    entities: { a: { type: "runner", x: new Float32Array(99), y: new Uint8Array(99) } },
  });
  const before = store.getState();
  store.notify("run", (a) => (a.x[98] = 1));
  const after = store.getState();
  expect([before.a.x[98], after.a.x[98]]).toEqual([0, 1]);
  expect(after.a.y).toBe(before.a.y);

  thrownBy(() => store.notify("run", (a) => ((a.y[98] = 1), (a.bad = new WeakMap()))));
  after.a.x[0] = 7;
  let live;
  store.notify("run", (a) => (live = [a.x[0], a.y[98]]));
  expect(live).toEqual([0, 0]);
  store.reset();
  expect(store.getState().a.x[98]).toBe(0);
});

test("the draft writer refuses typed arrays, and names the fix", () => {
  const entities = { a: { type: "t", x: new Float32Array(1) } };
  expect(() => createStore({ entities })).toThrow(/"a\.x".*writes: "in-place"/);
});

test("with drafts, an item that only moved in its array keeps its identity", () => {
  const entities = { a: { type: "runner", list: [{ n: 1 }, { n: 2 }] } };
  const store = createStore({ types: { runner }, entities });
  const second = store.getState().a.list[1];
  store.notify("run", (a) => a.list.shift());
  expect(store.getState().a.list[0]).toBe(second);
});

forBothWriters("awkward values", (make) => {
  const scene = (fields) =>
    make({ types: { runner }, entities: { a: { type: "runner", ...fields } } });

  test("an object with no prototype stays one, so any name in it is safe", () => {
    const store = scene({ counts: Object.create(null) });
    const count = (name) => store.notify("run", (a) => ((a.counts[name] ??= { n: 0 }).n += 1));
    count("constructor");
    count("constructor");
    expect(() => count("__proto__")).toThrow(/"__proto__" is refused/);
    expect([store.getState().a.counts.constructor, {}.n]).toEqual([{ n: 2 }, undefined]);
  });

  test("a handler may freeze a container that it builds from its entity's parts", () => {
    const store = scene({ list: [{ n: 1 }] });
    store.notify("run", (a) => (a.list = Object.freeze([...a.list, { n: 2 }])));
    store.notify("run", (a) => a.list.push(3));
    expect(store.getState().a.list).toEqual([{ n: 1 }, { n: 2 }, 3]);
  });

  test("after a reset an async create runs again", async () => {
    const create = async (_, __, api) => api.notify("loaded", await Promise.resolve(1));
    const store = make({
      types: { t: { create, loaded: (t, n) => (t.n = n) } },
      autoCreateEntities: true,
    });
    await store.settled();
    store.reset();
    expect(store.getState().t.n).toBeUndefined();
    await store.settled();
    expect(store.getState().t.n).toBe(1);
  });

  test("an async handler finds itself in a query, and later reads its entity as it left it", async () => {
    const seen = [];
    async function go(t, _, api) {
      t.n = 1;
      seen.push(api.query().includes(t));
      await Promise.resolve();
      seen.push(t.n);
    }
    const store = make({ types: { t: { go, up: (t) => t.n++ } }, autoCreateEntities: true });
    store.notify("go");
    store.notify("up");
    await store.settled();
    expect(seen).toEqual([true, 1]);
  });
});
