// State that a hash, a save or a rewind could miss.
import { checkDeterminism, compute, createStore, createTimeline, load, save } from "escapement";
import { expect, test } from "vitest";
import { useWarnings } from "../support/warnings.js";
import { forBothWriters, runner } from "../support/writers.js";

const warnings = useWarnings();
const game = (fields, more) => ({
  types: { runner },
  entities: { a: { type: "runner", ...fields }, ...more },
});
const inPlace = (...entities) => createStore({ writes: "in-place", ...game(...entities) });
const fields = () => ({ row: ["", ""], at: { x: 0 }, bag: new Map(), day: new Date(0) });

const DROPPED = [
  ["a.row.-1", (a) => (a.row[-1] = "wall")],
  ["a.row.0.5", (a) => (a.row[0.5] = "wall")],
  ["a.Symbol(key)", (a) => (a[Symbol("key")] = 1)],
  ["a.at.hidden", (a) => Object.defineProperty(a.at, "hidden", { value: 1 })],
  ["a.day", (a) => a.day.setTime(a.day.getTime() + 1)],
];

test.each([
  ...DROPPED,
  ["a.bag.gold", (a) => (a.bag.gold = 1)],
  ["a.at", (a) => Object.freeze(a.at)],
  ["a", (a) => Object.seal(a)],
])("in place, checkDeterminism and one warning name %s", (path, write) => {
  const store = inPlace(fields());
  const input = () => store.notify("run", write);
  expect(() => checkDeterminism(store, { ticks: 2, input })).toThrow(`"${path}" `);
  expect(warnings()).toEqual([expect.stringContaining(`"${path}" `)]);
});

test.each(DROPPED)("with drafts, one warning names %s", (path, write) => {
  const store = createStore(game(fields()));
  for (let i = 0; i < 2; i++) store.notify("run", write);
  expect(warnings()).toEqual([expect.stringContaining(`"${path}" `)]);
});

test("a part that a handler froze does not stop a seek", () => {
  const store = inPlace({ at: { x: 0 } });
  const timeline = createTimeline(store);
  store.update(1);
  store.notify("run", ({ at }) => Object.freeze(Object.assign(at, { x: 1 })));
  store.update(1);
  timeline.seek(1);
  store.notify("run", ({ at }) => (at.x += 5));
  expect([store.getEntity("a").at.x, warnings().length]).toEqual([5, 1]);
});

forBothWriters("state", (make) => {
  test.each([2, 20])("a hole in a list of %i is undefined from the next update on", (length) => {
    const start = () => make(game({ list: Array.from({ length }) }));
    const [played, loaded] = [start(), start()];
    // Enough for generated code.
    for (let i = 0; i < 300; i++) played.notify("run", () => {});
    played.notify("run", (a) => delete a.list[0]);
    load(loaded, save(played));
    for (const store of [played, loaded]) {
      store.notify("run", (a) => (a.seen = a.list.filter(() => true).length));
      expect(store.getEntity("a").seen).toBe(length);
    }
  });

  test("a selector follows a live entity, a part of one and a query, and still remembers", () => {
    let runs = 0;
    const double = (stats) => (runs++, 2 * stats.power);
    const ofEntity = compute(double, [(a) => a.stats]);
    const ofPart = compute(double, [(stats) => stats]);
    const ofQuery = compute(([a]) => double(a.stats), [(api) => api.query({ type: "runner" })]);
    const store = make(game({ stats: { power: 0 } }));
    const seen = [];
    for (let i = 0; i < 2; i++) {
      store.notify("run", (a, api) => {
        for (const by of [1, 1, 0]) {
          a.stats.power += by;
          seen.push([ofEntity(a), ofPart(a.stats), ofQuery(api)]);
        }
      });
    }
    expect(seen).toEqual([2, 4, 4, 6, 8, 8].map((n) => [n, n, n]));
    expect(runs).toBe(12);
  });

  test("a write to what getEntity gave says what to do", () => {
    const store = make(game({}, { b: { type: "t", n: 0, list: [] } }));
    for (const write of [(b) => b.n++, (b) => b.list.push(1), (b) => delete b.n]) {
      const send = () => store.notify("run", (_, api) => write(api.getEntity("b")));
      expect(send).toThrow(/get it from api\.query, or send it an event/);
    }
  });
});

test.each([2, 100_000])("a snapshot's typed array of %i outlasts a handler's write", (length) => {
  const store = inPlace(
    {},
    { level: { type: "level", deep: [{ cells: new Uint8Array(length) }] } },
  );
  const held = store.getState();
  store.notify("run", (a, api) => {
    a.cells = api.getEntity("level").deep[0].cells;
    a.cells[0] = 9;
  });
  const first = ({ level }) => level.deep[0].cells[0];
  expect([first(held), first(store.getState()), store.getEntity("a").cells[0]]).toEqual([0, 0, 9]);

  store.getState().level.deep[0].cells[0] = 7;
  store.notify("run", (a, api) => (a.seen = first(api.getEntities())));
  expect([store.getEntity("a").seen, first(store.getState())]).toEqual([0, 0]);
});

test("a small typed array that was written is not handed out again", () => {
  const store = inPlace({ cells: new Uint8Array(2) });
  store.getEntity("a").cells[0] = 1;
  expect(store.getEntity("a").cells[0]).toBe(0);
  store.getState().a.cells[0] = 1;
  expect(store.getState().a.cells[0]).toBe(0);
  expect(store.getState()).toBe(store.getState());
});
