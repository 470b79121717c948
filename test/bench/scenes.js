// What is measured, and the targets. Each entry of `runs` is a process of its own.
const ours = (options) => ({ module: "escapement", ...options });
const STORES = { Mutative: { module: "mutative" }, "Redux Toolkit": { module: "redux-toolkit" } };
const ECS = {
  Koota: { module: "koota" },
  Miniplex: { module: "miniplex" },
  bitECS: { module: "bitecs" },
};
const ALL = { Escapement: ours(), ...STORES, ...ECS };
const DRAFTS = { Escapement: ours({ writes: "draft" }), Mutative: STORES.Mutative };
const WALLS = { "1,000 walls": { walls: 1000 }, "20,000 walls": { walls: 20_000 } };
const count = 10_000;

export const scenes = {
  "all move": {
    scene: { work: "move", count },
    runs: {
      ...ALL,
      "Escapement, sealed": ours({ isSealed: true }),
      "Escapement, no eval": ours({ flags: ["--disallow-code-generation-from-strings"] }),
    },
  },
  "drafts, flat": { scene: { work: "move", count, cpuTime: true }, runs: DRAFTS },
  "drafts, nested": { scene: { work: "move", count, nested: true, cpuTime: true }, runs: DRAFTS },
  "shared behaviours": {
    scene: { work: "share", count },
    runs: { "one type": ours({ kinds: 1 }), "eight types": ours({ kinds: 8 }) },
  },
  "one item of 50,000": {
    scene: { work: "edit", count: 50_000 },
    runs: { numbers: ours(), objects: ours({ ofObjects: true }) },
  },
  "1% move": { scene: { work: "move", count, moving: 100 }, runs: ALL },
  nested: { scene: { work: "move", count, nested: true }, runs: ALL },
  "spawn and remove 1,000": { scene: { work: "spawn", count, churn: 1000 }, runs: ALL },
  "system over a query": { scene: { work: "move", count, query: true }, runs: ALL },
  chasers: { scene: { work: "chase", count }, runs: ALL },
  "1,000 targeted events": { scene: { work: "hit", count, hits: 1000 }, runs: ALL },
  "getState, all move": {
    scene: { work: "move", count, snapshots: true },
    runs: { Escapement: ours(), ...STORES },
  },
  "getState, 1% move": {
    scene: { work: "move", count, moving: 100, snapshots: true },
    runs: { Escapement: ours(), ...STORES },
  },
  "100,000 rows of columns": {
    scene: { work: "columns", count: 100_000 },
    runs: {
      Escapement: ours(),
      bitECS: ECS.bitECS,
      "bitECS and a copy": { ...ECS.bitECS, copy: true },
    },
  },
  "movers by count": {
    scene: { work: "move" },
    runs: {
      "10,000": ours({ count }),
      "100,000": ours({ count: 100_000 }),
      chasers: ours({ work: "chase", count }),
    },
  },
  timeline: {
    scene: { work: "move", count },
    runs: {
      without: ours(), // Once it is full it reuses its memory. Until then each tick takes fresh pages.
      "with 300 ticks": ours({ timeline: 300, warmTicks: 400 }),
      "while it fills": ours({ timeline: 100_000 }),
    },
  },
  colliders: {
    scene: { module: "colliders", work: "collide", warmTicks: 600 },
    runs: { "1,000": { count: 1000 }, "10,000": { count } },
  },
  "50 bodies among walls": {
    scene: { module: "levels", work: "walk", warmTicks: 600 },
    runs: WALLS,
  },
  "50 bodies that look": {
    scene: { module: "levels", work: "walk", looks: true, warmTicks: 600 },
    runs: WALLS,
  },
  "a crowd of 2,000": {
    scene: { module: "levels", work: "crowd", count: 2000, warmTicks: 200 },
    runs: { Escapement: {}, ...(process.env.RELEASE && { "0.1.0": { release: true } }) },
  },
  "1,000 movers": {
    scene: { work: "move", moving: 1000 },
    runs: { alone: ours({ count: 1000 }), "among 100,000 idle": ours({ count: 101_000 }) },
  },
  "one targeted event": {
    scene: { work: "hit", hits: 1 },
    runs: {
      "among 1,000": ours({ count: 1000 }),
      "among 100,000": ours({ count: 100_000, among: 1000 }),
      // No entity is hit again before all the others, so each one has left the processor's cache.
      "among 100,000, cold": ours({ count: 100_000 }),
    },
  },
  "one remove and one add": {
    scene: { work: "reAdd", moving: 0 },
    runs: { "among 1,000": ours({ count: 1000 }), "among 100,000": ours({ count: 100_000 }) },
  },
};

/** The time of one run over that of another in the same scene, and its bound. */
export const targets = [
  ["all move", "Mutative", "Escapement, sealed", { atLeast: 250 }],
  ["all move", "Escapement, sealed", "Miniplex", { atMost: 3.5 }],
  ["shared behaviours", "eight types", "one type", { atMost: 1.5 }],
  ["1,000 targeted events", "Escapement", "Koota", { atMost: 2 }],
  ["spawn and remove 1,000", "Koota", "Escapement", { atLeast: 2 }],
  ["all move", "Mutative", "Escapement", { atLeast: 100 }],
  ["all move", "Koota", "Escapement", { atLeast: 1.5 }],
  ["drafts, flat", "Escapement", "Mutative", { atMost: 2 }],
  ["drafts, nested", "Escapement", "Mutative", { atMost: 2 }],
  ["100,000 rows of columns", "Escapement", "bitECS", { atMost: 2 }],
  ["100,000 rows of columns", "Escapement", "bitECS and a copy", { atMost: 1 }],
  ["movers by count", "chasers", "10,000", { atMost: 2 }],
  ["movers by count", "100,000", "10,000", { atMost: 20 }],
  ["1,000 movers", "among 100,000 idle", "alone", { atMost: 2 }],
  ["one targeted event", "among 100,000", "among 1,000", { atMost: 3 }],
  ["one targeted event", "among 100,000, cold", "among 1,000", { atMost: 3 }],
  ["timeline", "with 300 ticks", "without", { atMost: 2 }],
  ["colliders", "10,000", "1,000", { atMost: 15 }],
  ["50 bodies among walls", "20,000 walls", "1,000 walls", { atMost: 2 }],
  ["50 bodies that look", "20,000 walls", "1,000 walls", { atMost: 2 }],
  ["a crowd of 2,000", "0.1.0", "Escapement", { atLeast: 2 }],
  ["one remove and one add", "among 100,000", "among 1,000", { atMost: 3 }],
];
