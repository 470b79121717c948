import { controls, inputSystem } from "escapement";
import { expect, test } from "vitest";
import { forBothWriters } from "../support/writers.js";

forBothWriters("controls", (make) => {
  /** Sends each list of values before one tick, and returns what the ticks saw. */
  function play(ticks, player) {
    const seen = [];
    const update = (_, __, api) => {
      const pad = controls(api, player);
      seen.push(["held", "pressed", "released"].filter((ask) => pad[ask]("fire")).join());
    };
    const store = make({ mode: "batched", systems: [inputSystem, { update }] });
    for (const events of ticks) {
      for (const event of events) store.dispatch({ type: "input", ...event });
      store.update(1);
    }
    return seen;
  }
  const [down, up] = [1, 0].map((value) => ({ payload: { name: "fire", value } }));

  test("each edge is seen by exactly one tick", () => {
    expect(play([[], [down], [down], [up], []])).toEqual([
      "",
      "held,pressed",
      "held",
      "released",
      "",
    ]);
  });

  test("a tap between two ticks is not lost", () => {
    expect(play([[down, up], []])).toEqual(["pressed,released", ""]);
  });

  test("each player has their own, and a sender cannot act as another", () => {
    const second = { payload: { ...down.payload, player: "2" } };
    expect([play([[second]]), play([[second]], "2")]).toEqual([[""], ["held,pressed"]]);
    expect(play([[{ ...second, sender: "3" }]], "2")).toEqual([""]);
  });

  test("a value that is not a finite number is refused", () => {
    expect(() => play([[{ payload: { name: "fire", value: NaN } }]])).toThrow(/finite value/);
  });
});
