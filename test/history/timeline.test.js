import { createColumns, createStore, createTimeline, createUndo, swapRules } from "escapement";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { kernelOf } from "../../engine/store/kernel.ts";
import { dice, playDice } from "../support/dice.js";
import { forBothWriters, runner } from "../support/writers.js";

forBothWriters("a timeline", (make) => {
  test("any mix of seeking and playing gives the states of a game that never went back", () => {
    const expected = playDice(make(dice), 400);
    const moves = fc.array(fc.tuple(fc.nat(25), fc.array(fc.nat(), { maxLength: 3 })), {
      maxLength: 12,
    });
    const property = fc.property(fc.constantFrom("eager", "batched"), moves, (mode, list) => {
      const store = make({ ...dice, mode });
      const timeline = createTimeline(store, { ticks: 30 });
      for (const [ticks, seeks] of list) {
        playDice(store, ticks);
        if (ticks > 0) expect(timeline.last).toBe(store.tick);
        for (const pick of seeks) {
          timeline.seek(timeline.first + (pick % (timeline.last - timeline.first + 1)));
          expect(store.hash()).toBe(expected[store.tick]);
        }
      }
    });
    fc.assert(property, { seed: 9, numRuns: 60 });
  });

  test("it keeps that many ticks, tells listeners once, and starts afresh when the state is replaced", () => {
    const store = make(dice);
    const timeline = createTimeline(store, { ticks: 10 });
    playDice(store, 25);
    expect(() => timeline.seek(14)).toThrow(/from 15 to 25.*14/);
    const [listener, effect] = [vi.fn(), vi.fn()];
    store.subscribe(listener);
    store.watch("cup.noise", listener);
    store.on("roll", effect);
    timeline.seek(15);
    timeline.seek(25);
    expect([listener.mock.calls.length, effect.mock.calls.length]).toEqual([4, 0]);
    store.setState({});
    expect([timeline.first, timeline.last]).toEqual([25, 25]);
  });

  test("an async handler of a tick that was rewound is not heard", async () => {
    const update = async (_, __, api) => api.notify("late", await Promise.resolve());
    const store = make({ mode: "batched", types: { t: { update } }, autoCreateEntities: true });
    const timeline = createTimeline(store);
    store.update(1);
    timeline.seek(0);
    await store.settled();
    expect(store.update()).toEqual([]);
  });
});

test("a timeline takes no snapshot, stays within its budget, and rewinds columns and a crowd", () => {
  const entities = { table: { type: "table", rows: createColumns({ x: Float64Array }, 10_000) } };
  for (let i = 0; i < 1000; i++) entities[`e${i}`] = { type: "mover", at: { x: i } };
  const types = {
    table: { update: ({ rows }) => rows.x[9]++ },
    mover: { update: ({ at }) => at.x++ },
  };
  const store = createStore({ mode: "batched", types, entities });
  const snapshot = vi.spyOn(kernelOf(store).world.writer, "snapshot");
  const timeline = createTimeline(store, { ticks: 1000, maxBytes: 1e6 });
  for (let i = 0; i < 50; i++) store.update(1);
  expect(snapshot).not.toHaveBeenCalled();
  // A tick holds 80,000 bytes of the column and 16,000 of the crowd.
  expect([timeline.first, timeline.bytes <= 1e6]).toEqual([40, true]);
  timeline.seek(41);
  store.update(1);
  expect([store.getEntity("table").rows.x[9], store.getEntity("e7").at.x]).toEqual([42, 49]);
});

forBothWriters("undo", (make) => {
  function scene(options) {
    const doc = {
      ...runner,
      set: (doc, x) => (doc.x = x),
      point: (doc, cursor) => (doc.cursor = cursor),
    };
    const store = make({ types: { doc }, entities: { a: { type: "doc", x: 0, cursor: 0 } } });
    return { store, undo: createUndo(store, options), x: () => store.getEntity("a").x };
  }

  test("one commit is one step, with its order, ids and random numbers", () => {
    const store = make(dice);
    const undo = createUndo(store);
    const hashes = Object.values(playDice(store, 30));
    const back = hashes.map(() => [store.hash(), undo.undo()][0]);
    expect([back.reverse(), undo.canUndo, undo.canRedo]).toEqual([hashes, false, true]);
    expect(hashes.map(() => [store.hash(), undo.redo()][0])).toEqual(hashes);
  });

  test("a new step drops the redo, a commit that changes nothing is no step, and the limit holds", () => {
    const { store, undo, x } = scene({ limit: 2 });
    for (const value of [1, 2, 3, 3]) store.notify("set", value);
    expect([undo.undo(), undo.undo(), undo.undo(), x()]).toEqual([true, true, false, 1]);
    store.notify("set", 9);
    expect([undo.canRedo, undo.redo()]).toEqual([false, false]);
    store.setState({});
    expect(undo.canUndo).toBe(false);
  });

  test("what an ignored event added to a list is kept", () => {
    const chat = {
      say: ({ lines }, line) => lines.push(line),
      hear: ({ lines }, line) => lines.push(line),
      shout: ({ lines }) => (lines[0] += "!"),
    };
    const store = make({ types: { chat }, entities: { chat: { type: "chat", lines: [] } } });
    const { undo, redo } = createUndo(store, { ignore: ["hear"] });
    for (const event of [["say", "mine"], ["shout"], ["hear", "theirs"]]) store.notify(...event);
    const after = (step) => (step(), store.getEntity("chat").lines.join());
    expect([undo, undo, redo, redo].map(after)).toEqual([
      "mine,theirs",
      "theirs",
      "mine,theirs",
      "mine!,theirs",
    ]);
  });

  test("a group is one step, and what is ignored is no step and is kept", () => {
    const { store, undo, x } = scene({ ignore: ["point"] });
    store.notify("set", 1);
    const end = undo.group();
    for (const event of [
      ["set", 2],
      ["#a:point", 5],
      ["set", 3],
    ])
      store.notify(...event);
    end();
    store.notify("point", 7);
    undo.undo();
    expect(store.getEntity("a")).toMatchObject({ x: 1, cursor: 7 });
    undo.redo();
    expect([x(), store.getEntity("a").cursor]).toEqual([3, 7]);
  });
});

test("swapRules swaps types and systems and keeps the state, and bad rules change nothing", () => {
  const store = createStore({
    types: { t: { update: (t) => t.log.push("old") } },
    entities: { a: { type: "t", log: [] } },
  });
  expect(() => swapRules(store, { types: {}, systems: [{ update: 1 }] })).toThrow(/System 0/);
  store.update(1);
  swapRules(store, { systems: [{ update: ({ a }) => a.log.push("new") }] });
  store.update(1);
  expect(store.getEntity("a").log).toEqual(["old", "new"]);
});
