import { checkDeterminism, createStore } from "escapement";
import { expect, test, vi } from "vitest";
import { dice, playDice } from "../support/dice.js";
import { forBothWriters } from "../support/writers.js";

const game = (t, options) => ({
  mode: "batched",
  types: { t },
  entities: { a: { type: "t", at: { x: 0 } } },
  ...options,
});

forBothWriters("checkDeterminism", (make) => {
  test("a sound game passes, ends where it would have, and runs each effect once", () => {
    const store = make(dice);
    const effect = vi.fn();
    store.on("roll", effect);
    checkDeterminism(store, {
      ticks: 30,
      input: ({ tick, notify }) => tick % 3 === 0 && notify("roll", tick),
    });
    expect([store.hash(), effect.mock.calls.length]).toEqual([playDice(make(dice), 30)[30], 10]);
  });

  test("Math.random is caught, with the tick and the path", () => {
    const store = make(game({ update: (a, _, api) => api.tick === 4 && (a.at.x = Math.random()) }));
    expect(() => checkDeterminism(store, { ticks: 9 })).toThrow(/at tick 5, "a\.at\.x"/);
  });

  test("a counter in a closure is caught, also in an eager store's event", () => {
    let count = 0;
    const store = make(game({ hit: (a) => (a.n = ++count) }, { mode: "eager" }));
    expect(() => checkDeterminism(store, { ticks: 9, input: () => store.notify("hit") })).toThrow(
      /tick 1, "a\.n" was 1 and then 2/,
    );
  });
});

test("a write outside an update is caught, through a reference kept from the start", () => {
  let kept;
  const store = createStore(game({ create: (a) => (kept = a), update: (a) => a.at.x++ }));
  const input = () => store.tick === 3 && (kept.at.x = 99);
  expect(() => checkDeterminism(store, { ticks: 9, input })).toThrow(
    /after tick 3, "a\.at\.x" was written outside an update/,
  );
});
