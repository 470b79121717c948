import { createStore } from "escapement";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { kernelOf } from "../../engine/store/kernel.ts";
import { ordered, playUpdate, playground, program } from "../support/programs.js";

// Sheets get generated code almost at once, so small programs meet both ways to commit.
vi.mock("../../engine/store/generate.ts", async (actual) => ({ ...(await actual()), HOT: 3 }));

const settings = { seed: 2026, numRuns: Number(process.env.RUNS ?? 500) };

function trace(writes, updates, watched) {
  const store = createStore({ ...playground, writes });
  const log = [];
  store.subscribe(() => log.push("commit"));
  for (const path of watched) {
    store.watch(path, (c) => log.push([path, c.path, ordered(c.oldValue), ordered(c.newValue)]));
  }
  for (const update of updates) {
    log.push(playUpdate(store, update), store.hash());
    // Not every time: snapshots are lazy, and skipping some is a case of its own.
    if (update.look) log.push(ordered(store.getState()));
  }
  return log;
}

test("both writers give the same state, order, hash and news for any program", () => {
  const watched = fc.subarray(["**", "a.at.*", "*.x", "b"]);
  const property = fc.property(program, watched, (updates, paths) => {
    expect(trace("in-place", updates, paths)).toEqual(trace("draft", updates, paths));
  });
  fc.assert(property, settings);
});

test.each(["draft", "in-place"])("undo records of the %s writer go back and forth", (writes) => {
  const property = fc.property(program, fc.nat(), (updates, pick) => {
    const [store, twin] = [0, 1].map(() => createStore({ ...playground, writes }));
    const kernel = kernelOf(store);
    const look = (of = store) => [of.hash(), ordered(of.getState())];
    const states = [look()];
    const records = [];
    kernel.observe({ wantsUndo: true, commit: ({ undo }) => records.push(undo) });
    for (const update of updates) {
      playUpdate(twin, update);
      if (playUpdate(store, update) === undefined) states.push(look());
    }

    const kept = pick % states.length;
    const redo = kernel.revert(records.slice(kept).reverse());
    expect(look()).toEqual(states[kept]);
    kernel.revert(redo.reverse());
    expect(look()).toEqual(states.at(-1));
    // The live entities are right as well: the future is that of a store that never went back.
    for (const update of updates) expect(playUpdate(store, update)).toBe(playUpdate(twin, update));
    expect(look()).toEqual(look(twin));
  });
  fc.assert(property, { ...settings, numRuns: settings.numRuns / 2 });
});
