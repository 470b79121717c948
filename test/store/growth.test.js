// What the store keeps. How its time grows is measured by `npm run bench`.
import { attachmentSystem, createStore, createTimeline } from "escapement";
import { expect, test } from "vitest";
import { forBothWriters } from "../support/writers.js";

test("a chain of 20,000 attachments is placed in one tick, and goes with its root", () => {
  const link = (i) => [`e${i}`, { type: "link", parent: { id: `e${i + 1}`, x: 1 } }];
  const entities = Object.fromEntries(Array.from({ length: 20_000 }, (_, i) => link(i)));
  entities.e20000 = { type: "root", x: 5 };
  const store = createStore({ mode: "batched", systems: [attachmentSystem], entities });
  store.update(1);
  expect(store.getEntity("e0").x).toBe(20_005);
  store.notify("remove", "e20000");
  store.update(1);
  expect(store.getState()).toEqual({});
});

forBothWriters("growth", (make) => {
  test("a timeline counts what a long list or text costs", () => {
    const update = (a, _, api) => (a.cells[0]++, (a.text = String(api.tick).repeat(20_000)));
    const store = make({
      types: { t: { update } },
      entities: { a: { type: "t", cells: Array(5000).fill(0), text: "" } },
    });
    const timeline = createTimeline(store, { maxBytes: 200_000 });
    for (let i = 0; i < 40; i++) store.update(1);
    expect(timeline.last - timeline.first).toBeLessThanOrEqual(5);
    expect(timeline.last - timeline.first).toBeGreaterThan(0);
  });

  test("a seek brings back entities whose types the store has long let go of", () => {
    const store = make({ mode: "batched" });
    const timeline = createTimeline(store);
    const hashes = [store.hash()];
    for (let i = 0; i < 400; i++) {
      store.notify("remove", `e${i - 2}`);
      store.notify("add", { id: `e${i}`, type: `t${(i * 7) % 150}` });
      store.update(1);
      hashes.push(store.hash());
    }
    for (const tick of [3, 399, 160, 10]) {
      timeline.seek(tick);
      expect([store.hash(), store.getApi().query().length]).toEqual([hashes[tick], 2]);
    }
  });
});

test("dispatch passes further arguments to the middlewares", () => {
  const got = [];
  const middleware =
    () =>
    (next) =>
    (event, ...rest) => (got.push(rest), next(event, ...rest));
  createStore({ middlewares: [middleware, middleware] }).dispatch({ type: "x" }, 1, 2);
  expect(got).toEqual([
    [1, 2],
    [1, 2],
  ]);
});
