import { createReducer } from "@reduxjs/toolkit";
import { createStore } from "escapement";
import fc from "fast-check";
import { current, isDraft, original } from "mutative";
import { expect, test } from "vitest";
import { copy } from "../../engine/data/copy.ts";
import { ordered, value } from "../support/programs.js";
import { forBothWriters, runner } from "../support/writers.js";

const isContainer = (v) => typeof v === "object" && v !== null;
const stamp = (v) => (isContainer(v) && !Array.isArray(v) && !("size" in v) ? (v.mark = 1) : 0);

/** Things to do to each kind of container. What one returns is compared too. */
const MOVES = {
  Array: [
    (a, n, v) => a.push(v),
    (a) => stamp(a.pop()),
    (a) => stamp(a.shift()),
    (a, n, v) => a.unshift(v),
    (a, n, v) => a.splice(n, 2, v).map(stamp),
    (a) => a.reverse() === a,
    (a) => a.sort((x, y) => isContainer(x) - isContainer(y)) === a,
    (a, n) => (a.length = Math.min(n, a.length)),
    (a, n) => a.indexOf(a[n]),
    (a) => [...a].map(stamp),
    (a, n) => a.slice(n).concat(a).map(stamp),
  ],
  Map: [
    (m, n, v) => m.set(n, v) === m,
    (m, n) => [m.delete(n), m.size],
    (m) => [m.clear(), m.size],
    (m, n) => [m.has(n), stamp(m.get(n))],
    (m) => [...m.values()].map(stamp),
    (m) => [...new Map(m).values()].map(stamp),
    (m) => m.forEach((item, key, self) => stamp(item) || self.delete(key)),
    (m) => Array.from(m, ([key]) => key < 20 && m.set(key + 10, 0).size),
  ],
  Set: [
    (s, n) => s.add(n) === s,
    (s, n) => [s.has(n), s.delete(n), s.has(n), s.size],
    (s) => [s.clear(), [...s]],
    (s) => Array.from(s, (member) => member < 20 && s.add(member + 10).size),
  ],
  Object: [
    (o, n, v) => ((o.size = v), o.size === v),
    (o) => delete o.x,
    (o) => Object.values(o).map(stamp),
    (o) => Object.values({ ...o }).map(stamp),
    (o) => ["x" in o, Object.keys(o)],
    (o) => ([o.x, o.y] = [o.y, o.x]).length,
  ],
};

const kindOf = (v) => [Array, Map, Set].find((kind) => v instanceof kind)?.name ?? "Object";

function play(root, { path, move, n, item }) {
  let container = root;
  for (const step of path) {
    if (container instanceof Set) break;
    const keys = container instanceof Map ? [...container.keys()] : Object.keys(container);
    const key = keys[step % keys.length];
    const child = container instanceof Map ? container.get(key) : key && container[key];
    if (isContainer(child)) container = child;
  }
  const moves = MOVES[kindOf(container)];
  return moves[move % moves.length](container, n, copy(item, "item"));
}

const draftStore = (fields) =>
  createStore({
    writes: "draft",
    types: { runner },
    entities: { a: { type: "runner", ...fields } },
  });

test("a draft acts as the plain value would, and leaves its base alone", () => {
  const step = fc.record({
    path: fc.array(fc.nat(9), { maxLength: 3 }),
    move: fc.nat(263),
    n: fc.nat(11),
    item: value,
  });
  const start = fc.record({ x: value, y: value, list: fc.array(value) }, { noNullPrototype: true });
  const property = fc.property(start, fc.array(step), (first, steps) => {
    const store = draftStore({ data: first });
    const base = store.getState().a.data;
    const plain = copy(first, "plain");
    store.notify("run", ({ data }) => {
      for (const each of steps) expect(play(data, each)).toEqual(play(plain, each));
    });
    expect(ordered(store.getState().a.data)).toEqual(ordered(plain));
    expect(ordered(base)).toEqual(ordered(first));
  });
  fc.assert(property, { seed: 2026, numRuns: Number(process.env.RUNS ?? 1000) });
});

test("after its update a draft can be read, and refuses every write", () => {
  const first = { list: [{ n: 1 }], map: new Map([[1, { n: 1 }]]), set: new Set([1]) };
  let draft;
  draftStore(first).notify("run", (a) => (draft = a));
  const writes = [
    () => delete draft.list,
    () => Object.setPrototypeOf(draft, null),
    () => draft.list.shift(),
    () => draft.list[0].n++,
    () => draft.map.get(1).n++,
    () => draft.map.clear(),
    () => draft.set.add(2),
  ];
  for (const write of writes) expect(write).toThrow(/only during its update/);
  expect(() => Object.defineProperty(draft, "list", { value: 1 })).toThrow(TypeError);
  expect(copy(draft, "draft")).toEqual({ id: "a", type: "runner", ...first });
});

test("handlers, queries and systems get drafts that Mutative's functions know", () => {
  const seen = [];
  function look(entity) {
    entity.n++;
    seen.push([isDraft(entity), original(entity).n, current(entity).n, isDraft(current(entity))]);
  }
  for (const fields of [{}, { at: { x: 0 } }]) {
    createStore({
      types: { thing: { go: look } },
      systems: [{ go: (state, _, api) => [state.a, ...api.query({})].forEach(look) }],
      entities: { a: { type: "thing", n: 0, ...fields } },
    }).notify("go");
    expect(seen.splice(0)).toEqual([1, 2, 3].map((n) => [true, 0, n, false]));
  }
});

const dictionary = (fields) => Object.assign(Object.create(null), fields);

test.each([
  ["an object", () => ({ at: { n: 0 } }), (part) => part.at.n++],
  ["a dictionary", () => dictionary({ at: dictionary({ n: 0 }) }), (part) => part.at.n++],
  ["an array", () => [dictionary({ n: 0 }), { n: 5 }], (part) => part.push(part.shift().n++)],
  ["a map", () => new Map([[1, dictionary({ n: 0 })]]), (part) => part.get(1).n++],
  ["a set", () => new Set([1]), (part) => part.add(2)],
])("isDraft, current and original work on %s inside an entity", (_, make, write) => {
  const store = draftStore({ part: make() });
  const base = store.getState().a.part;
  const expected = make();
  write(expected);
  let then;
  store.notify("run", (a) => {
    expect(isDraft(a.part)).toBe(true);
    expect(current(a.part)).toBe(base);
    write(a.part);
    expect(original(a.part)).toBe(base);
    then = current(a).part;
    write(a.part);
  });
  expect(isDraft(then)).toBe(false);
  expect(ordered(then)).toEqual(ordered(expected));
  expect(ordered(base)).toEqual(ordered(make()));
});

test.each([
  ["flat", {}],
  ["nested", { at: { x: 0 } }],
])(
  "a %s entity from a query can be read, and not written, after a failed update",
  async (_, more) => {
    let kept;
    async function run(a, _payload, api) {
      const [b] = api.query({ type: "thing" });
      b.n = 1;
      b.tags = [{ n: 2 }];
      await Promise.resolve();
      kept = b;
    }
    const store = createStore({
      types: { keeper: { run } },
      systems: [{ run: () => expect.unreachable() }],
      entities: { a: { type: "keeper" }, b: { type: "thing", n: 0, ...more } },
    });
    expect(() => store.notify("run")).toThrow(/system 0/);
    await store.settled();
    expect([kept.id, kept.n, kept.tags[0].n]).toEqual(["b", 1, 2]);
    const writes = [
      () => kept.n++,
      () => (kept.n = 0),
      () => (kept.fresh = 1),
      () => delete kept.n,
      () => kept.tags.push(1),
      () => kept.tags[0].n++,
    ];
    for (const write of writes) expect(write).toThrow(/only during its update/);
    expect([kept.n, store.getState().b.n]).toEqual([1, 0]);
  },
);

forBothWriters("a handler's entity", (make) => {
  const scene = (fields) =>
    make({ types: { runner }, entities: { a: { type: "runner", ...fields } } });

  test("has maps whose loops see the keys that they add", () => {
    const store = scene({ map: new Map([[0, 0]]) });
    store.notify("run", ({ map }) => {
      for (const [key] of map) if (key < 2) map.set(key + 1, 0);
    });
    expect([...store.getState().a.map.keys()]).toEqual([0, 1, 2]);
  });

  test("has maps and sets whose loops skip the keys that they delete", () => {
    const store = scene({ map: new Map([1, 2, 3].map((n) => [n, n])), set: new Set([1, 2, 3]) });
    const seen = [];
    store.notify("run", ({ map, set }) => {
      for (const collection of [map, set]) {
        for (const key of collection.keys()) {
          seen.push(key);
          collection.delete(key + 1);
        }
      }
    });
    expect(seen).toEqual([1, 3, 1, 3]);
  });

  test("has parts that can be frozen, or given a property by definition", () => {
    const store = scene({ at: { inner: { x: 0 } }, stats: { hp: 1 } });
    store.notify("run", (a) => {
      Object.freeze(a.at).inner.x = 1;
      expect(() => (a.at.y = 1)).toThrow(TypeError);
      Object.defineProperty(a.stats, "mp", { value: 2, enumerable: true });
    });
    expect(store.getState().a).toMatchObject({ at: { inner: { x: 1 } }, stats: { hp: 1, mp: 2 } });
  });

  test("is refused by its path when a part becomes the key of a map", () => {
    const store = scene({ at: { x: 0 }, map: new Map() });
    expect(() => store.notify("run", (a) => a.map.set(a.at, 1))).toThrow(/"a\.map"/);
  });

  test("holds a part of a snapshot frozen, while the part's source stays writable", () => {
    const store = scene({ at: { x: 0 } });
    store.notify("run", (a, api) => {
      a.home = api.getEntity("a").at;
      a.at.x = 1;
      expect(() => (a.home.x = 2)).toThrow(TypeError);
    });
    expect(store.getState().a).toMatchObject({ at: { x: 1 }, home: { x: 0 } });
  });

  test("treats a field named size as any other", () => {
    const store = scene({ size: { width: 1, height: 2 } });
    store.notify("run", (a) => (a.size.width = a.size.height * 2));
    expect(store.getState().a.size).toEqual({ width: 4, height: 2 });
  });

  test("is not written through an object that inherits from it", () => {
    const store = scene({ stats: { hp: 1 } });
    store.notify("run", (a) => {
      const boosted = Object.create(a.stats);
      boosted.hp += 4;
      a.best = boosted.hp;
    });
    expect(store.getState().a).toMatchObject({ stats: { hp: 1 }, best: 5 });
  });

  test("is refused when a part gains a prototype", () => {
    const store = scene({ stats: { hp: 1 } });
    const works = [
      (a) => (a.stats = Object.create(a.stats)),
      (a) => Object.setPrototypeOf(a.stats, { armour: 1 }),
    ];
    for (const work of works) expect(() => store.notify("run", work)).toThrow(/"a\.stats"/);
  });
});

forBothWriters("an async handler's entity", (make) => {
  const up = (state) => {
    state.n++;
  };
  const count = createReducer({}, (cases) => cases.addCase("up", up));

  /** Runs `before` in the update, and gives what `after` makes of the entity once that is over. */
  async function across(before, after) {
    let kept;
    const store = make({
      types: { keeper: { run: async (a) => before((kept = a)) } },
      entities: { a: { type: "keeper", n: 0, at: { x: 0 }, map: new Map([[0, { n: 0 }]]) } },
    });
    store.notify("run");
    await store.settled();
    return after(kept);
  }
  const addTag = (a) => (a.at.tag = { n: 1 });

  test("can be given to a Redux Toolkit reducer", async () => {
    const next = await across(addTag, (a) => count(a, { type: "up" }));
    expect([next.n, next.at.tag.n, next.map.get(0).n]).toEqual([1, 1, 0]);
  });

  test("can be read after a reducer froze its parts", async () => {
    const reduce = (a) => (addTag(a), Object.assign(a, count(a, { type: "up" })));
    expect(await across(reduce, (a) => [a.n, a.at.tag.n])).toEqual([1, 1]);
  });

  test("is frozen, and may be frozen again", async () => {
    expect(await across(addTag, (a) => [a, a.at, a.map].every(Object.isFrozen))).toBe(true);
    expect(await across(addTag, (a) => Object.freeze(a.at).tag.n)).toBe(1);
  });

  test("keeps its prototype when that is read", async () => {
    expect(await across(addTag, (a) => a.at.__proto__)).toBe(Object.prototype);
  });

  test("refuses a write to what the update put in a map that it also walked", async () => {
    const fill = (a) => [...a.map.set(1, { n: 1 })];
    await expect(across(fill, (a) => [...a.map.values()][1].n++)).rejects.toThrow(TypeError);
  });
});
