import { createTimeline, createUndo, load, startPlayback, record, replay, save } from "escapement";
import { expect, test, vi } from "vitest";
import { dice, diceStore, playDice } from "../support/dice.js";
import { forBothWriters, thrownBy } from "../support/writers.js";

forBothWriters("recordings", (make) => {
  test.each(["batched", "eager"])(
    "one that starts at any moment of a %s store plays to the same end, silently",
    (mode) => {
      const [store, other] = [make({ ...dice, mode }), diceStore()];
      playDice(store, 7);
      const recorder = record(store);
      playDice(store, 200);
      store.update(0.5);
      const effect = vi.fn();
      other.on("roll", effect);
      replay(other, recorder.stop());
      expect([other.hash(), effect.mock.calls]).toEqual([store.hash(), []]);
    },
  );

  test("it names the tick where a hash first differs", () => {
    const [store, other] = [make(dice), make(dice)];
    const recorder = record(store);
    playDice(store, 50);
    other.setType("cup", [
      dice.types.cup,
      { update: (cup, _, api) => api.tick === 29 && cup.noise++ },
    ]);
    expect(() => replay(other, recorder.stop())).toThrow(/at tick 30, and still agreed at 29/);
  });

  test("its size follows the inputs, not the ticks", () => {
    const store = make(dice);
    const recorder = record(store);
    for (let i = 0; i < 20_000; i++) store.update(1 / 60);
    expect(recorder.stop().length).toBeLessThan(2500);
  });

  test.each([
    ["setState", (store) => store.setState({ cup: { type: "cup", noise: 9 } })],
    ["reset", (store) => store.reset()],
    ["load", (store) => load(store, save(diceStore({ seed: 1 })))],
    ["a seek", (_, timeline) => [2, 1].forEach((back) => timeline.seek(timeline.last - back))],
    ["an undo", (_, __, undo) => undo.undo()],
  ])("%s while recording still gives a file that plays", (_, jump) => {
    const [store, other] = [make(dice), make(dice)];
    const tools = [createTimeline(store), createUndo(store)];
    const recorder = record(store);
    for (let i = 0; i < 2; i++) {
      playDice(store, 9);
      jump(store, ...tools);
    }
    replay(other, recorder.stop());
    expect(other.hash()).toBe(store.hash());
  });

  test("it holds payloads as they were sent, no failed event, and an async handler's later event once", async () => {
    const t = {
      eat: (t, meal) => t.log.push(meal.pop()),
      fail: () => JSON.parse("{"),
      fetch: async (_, __, api) => api.notify("eat", await Promise.resolve(["late"])),
    };
    const [store, other] = [0, 1].map(() =>
      make({ types: { t }, entities: { a: { type: "t", log: [] } } }),
    );
    const recorder = record(store);
    store.notify("eat", [1, 2]);
    thrownBy(() => store.notify("fail"));
    store.notify("report", new Error("offline"));
    store.notify("fetch");
    await store.settled();
    replay(other, recorder.stop());
    await other.settled();
    expect(other.getState().a.log).toEqual([2, "late"]);
  });

  test("startPlayback goes at the pace of the loop, drops input, and then hands the store back", () => {
    const [store, other] = [make(dice), make(dice)];
    const recorder = record(store);
    const hashes = playDice(store, 20);
    const playback = startPlayback(other, recorder.stop());
    expect(playDice(other, 20)).toEqual(hashes);
    other.update(1 / 60);
    expect([playback.done, other.tick]).toEqual([true, 20]);
    expect(playDice(other, 5)).toEqual(playDice(store, 5));
  });
});
