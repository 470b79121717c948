// Each public operation at a size N and at 10 N. Prints rows of `[what, value, bound]` as JSON.
import * as engine from "escapement";
import { connectDevTools } from "escapement/devtools";
import { range } from "./model.js";

const { createStore, createTimeline, createUndo, record, replay, save, load } = engine;
const many = (n, make) => Object.fromEntries(range(n, (i) => [`e${i}`, make(i)]));
const times = (n, work) => () => range(n, work).length;
const counter = { hit: (e) => e.n++, update() {} };
const crowd = (n, options) =>
  createStore({
    types: { t: counter },
    entities: many(n, () => ({ type: "t", n: 0 })),
    ...options,
  });
const holder = (handlers, fields, writes) =>
  createStore({ writes, types: { t: handlers }, entities: { a: { type: "t", ...fields } } });
const frames = (n) =>
  Object.fromEntries(range(n, (i) => [`run_${i}`, { frame: { x: i, y: 0, w: 1, h: 1 } }]));
const ball = { type: "t", collider: "body", x: 0, y: 0, radius: 2 };
function colliding(entities, types, options) {
  const store = createStore({
    mode: "batched",
    entities,
    types,
    systems: [engine.collisionSystem(options)],
  });
  store.update(1);
  return times(3, () => store.update(1));
}
const comeAndGo = (n, add) => () => range(n, add).forEach((stop) => stop());

/** For each: N, and a function of the size that prepares the work and returns it. */
const operations = {
  "a chain of attachments": [
    2000,
    (n) => {
      const link = (i) => ({
        type: "link",
        x: 0,
        y: 0,
        parent: i < n - 1 && { id: `e${i + 1}`, x: 1 },
      });
      const systems = [engine.attachmentSystem];
      const store = createStore({ mode: "batched", systems, entities: many(n, link) });
      return times(3, () => store.update(1));
    },
  ],
  subscribers: [
    10_000,
    (n, store = createStore()) => comeAndGo(n, () => store.subscribe(() => {})),
  ],
  watchers: [3000, (n, store = crowd(n)) => comeAndGo(n, (i) => store.watch(`e${i}.n`, () => {}))],
  effects: [10_000, (n, store = createStore()) => comeAndGo(n, (i) => store.on(`e${i}`, () => {}))],
  "timelines on one store": [
    2000,
    (n, store = createStore()) => comeAndGo(n, () => createTimeline(store).stop),
  ],
  "entities of as many types": [
    1000,
    (n) => () => createStore({ entities: many(n, (i) => ({ type: `t${i}` })) }).getState(),
  ],
  "types that come and go": [
    1000,
    (n, store = createStore()) =>
      times(n, (i) => {
        store.notify("add", { id: "a", type: `t${i}` });
        store.notify("remove", "a");
      }),
  ],
  setType: [
    2000,
    (n, store = createStore()) =>
      () => {
        range(n, (i) => store.setType(`t${i}`, counter));
        store.notify("hit");
      },
  ],
  "handlers of one type": [
    2000,
    (n) => () => {
      const store = holder(
        many(n, () => counter.hit),
        { n: 0 },
      );
      range(n, (i) => store.notify(`e${i}`));
    },
  ],
  "queries for new names": [
    5000,
    (n, { query } = crowd(10).getApi()) =>
      times(n, (i) => query({ type: `t${i}`, has: [`f${i}`] })),
  ],
  "players who read their controls": [
    1000,
    (n) => {
      const update = (e, _, api) => (e.n = engine.controls(api, e.id).value("run"));
      const store = crowd(n, {
        mode: "batched",
        types: { t: { update } },
        systems: [engine.inputSystem],
      });
      range(n, (i) => store.notify("input", { name: "run", value: 1, player: `e${i}` }));
      store.update();
      return times(3, () => store.update(1));
    },
  ],
  "undo steps among as many entities": [
    1000,
    (n, store = crowd(n)) => {
      createUndo(store, { limit: n });
      return times(n, (i) => store.notify(`#e${i}:hit`));
    },
  ],
  "an undo in a long list that was sorted": [
    2000,
    (n) => {
      const handlers = {
        post: (a) => a.list.push({ n: -1 }),
        sort: (a) => a.list.sort((x, y) => y.n - x.n),
      };
      const store = holder(handlers, { list: range(n, (n) => ({ n })) });
      const { undo, redo } = createUndo(store, { ignore: ["sort"] });
      return () => [store.notify("post"), store.notify("sort"), undo(), redo()];
    },
  ],
  "ticks through a full timeline": [
    10_000,
    (n, store = crowd(1, { mode: "batched" })) => {
      const timeline = createTimeline(store, { ticks: n / 2 });
      return () => [times(n, () => store.update(1))(), timeline.seek(timeline.first)];
    },
  ],
  "a recording and its replay": [
    2000,
    (n, store = crowd(1, { mode: "batched" })) =>
      () => {
        const recorder = record(store);
        range(n, () => [store.notify("hit"), store.update(1)]);
        replay(store, recorder.stop());
      },
  ],
  "a save and its load": [
    2000,
    (n, store = crowd(n)) =>
      () =>
        load(store, save(store)),
  ],
  "a scene switch under Redux DevTools": [
    500,
    (n) => {
      const connection = { init() {}, send: (_, state) => JSON.stringify(state), subscribe() {} };
      globalThis.__REDUX_DEVTOOLS_EXTENSION__ = { connect: () => connection };
      const systems = [engine.sceneSystem({ a: () => range(n, () => ({ type: "tile" })) })];
      const store = createStore({ systems, entities: { scene: { type: "scene", name: "a" } } });
      connectDevTools(store);
      return () => store.notify("scene", "a");
    },
  ],
  "touching, for each collider": [
    2000,
    (n) => {
      const update = (e, _, api) => engine.touching(api, e.id);
      return colliding(
        many(n, (i) => ({ ...ball, collider: "sensor", x: (i >> 1) * 50 })),
        { t: { update } },
      );
    },
  ],
  "colliders in one spot whose layers do not meet": [
    2000,
    (n) =>
      colliding(
        many(n, () => ({ ...ball, layer: "shots" })),
        {},
        { layers: { shots: ["foes"], foes: [] } },
      ),
  ],
  "bodies, beside a huge one with a mass": [
    2000,
    (n) =>
      colliding({
        ...many(n, (i) => ({ ...ball, x: i * 9, mass: 1 })),
        boss: { ...ball, y: 9e4, radius: 8e4, mass: 9 },
      }),
  ],
  "frames of a sprite sheet": [
    3000,
    (n, json = { frames: frames(n) }) =>
      () =>
        engine.readSheet(json),
  ],
  "ticks of as long an animation": [
    3000,
    (n) => {
      const store = holder(
        engine.animated(engine.readSheet({ frames: frames(n) })),
        { animation: "run" },
        "in-place",
      );
      return times(n, () => store.update(0.0937));
    },
  ],
  "steps of a tween": [
    3000,
    (n, entity = { id: "a", ...many(n, () => 0) }) =>
      () =>
        engine.tween(
          entity,
          range(n, (i) => ({ to: { [`e${i}`]: 1 }, duration: 1 })),
        ),
  ],
  "tiles in a row": [
    10_000,
    (n) => () => engine.findTiles(["#".repeat(n)], /#/, { width: 1, height: 1 }),
  ],
};

function heapUsed() {
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The CPU time of the work, and the memory that it and its set-up leave in use. */
function measureOnce(prepare, n) {
  const before = heapUsed();
  const work = prepare(n);
  heapUsed();
  const start = process.cpuUsage();
  const kept = [work, work()];
  const { user, system } = process.cpuUsage(start);
  const bytes = heapUsed() - before;
  kept.length = 0;
  return { time: user + system, bytes };
}

function measure(prepare, n, runs) {
  const results = range(runs, () => measureOnce(prepare, n));
  // Less than 250 kB is the heap's noise.
  const bytes = Math.max(250_000, ...results.map((result) => result.bytes));
  return { time: Math.min(...results.map((result) => result.time)), bytes };
}

const rows = Object.entries(operations).flatMap(([what, [n, prepare]]) => {
  const small = measure(prepare, n, 4);
  const large = measure(prepare, 10 * n, 2);
  // Linear work gives 10, or up to 20 once it leaves the processor's cache. Quadratic work gives 100.
  return [
    [`growth of time, ${what}`, large.time / small.time, { atMost: 25 }],
    [`growth of memory, ${what}`, large.bytes / small.bytes, { atMost: 15 }],
  ];
});
console.log(JSON.stringify(rows));
