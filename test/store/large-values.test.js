import fc from "fast-check";
import { createStore, createTimeline } from "escapement";
import { expect, test } from "vitest";
import { runner } from "../support/writers.js";

const EDITS = {
  count: ({ items }, at) => items[at % items.length].n++,
  rename: ({ items }, at) => (items[at % items.length].name = `name ${at}`),
  gain: ({ items }, at) => (items[at % items.length].tags = [at]),
  insert: ({ items }, at) => items.splice(at % items.length, 0, { n: at }),
  remove: ({ items }, at) => items.splice(at % items.length, 1),
  reverse: ({ items }) => items.reverse(),
  share: ({ items }, at) => items.push(items[at % items.length]),
  number: ({ numbers }, at) => (numbers[at % numbers.length] = at % 2 ? -0 : at),
  grow: ({ numbers }, at) => numbers.push(at % 2 ? "text" : { n: at }),
  shrink: ({ numbers }) => numbers.pop(),
  map: ({ byName }, at) => byName.set(`key ${at % 5}`, { n: at }),
};

const start = () => ({
  items: Array.from({ length: 60 }, (_, n) => ({ n })),
  numbers: Array.from({ length: 60 }, (_, n) => n),
  byName: new Map(),
});
/** A commit gives each place a value of its own. */
const unshare = (value) => ({
  ...structuredClone(value),
  items: value.items.map((item) => structuredClone(item)),
});

test("edits to long lists commit, fail and rewind as a copy of them does", () => {
  const step = fc.tuple(fc.constantFrom(...Object.keys(EDITS)), fc.nat(99), fc.boolean());
  const property = fc.property(
    fc.array(step, { maxLength: 25 }),
    fc.boolean(),
    (steps, rewinds) => {
      const entities = { list: { type: "list", ...start() } };
      const store = createStore({ mode: "batched", types: { list: runner }, entities });
      const timeline = rewinds && createTimeline(store);
      const models = [start()];
      const snapshots = [store.getEntity("list")];
      for (const [name, at, fails] of steps) {
        store.notify("run", (list) => {
          EDITS[name](list, at);
          if (fails) list.refused = new WeakMap();
        });
        if (fails) {
          expect(() => store.update(1)).toThrow(/refused/);
          continue;
        }
        store.update(1);
        const model = structuredClone(models.at(-1));
        EDITS[name](model, at);
        models.push(unshare(model));
        snapshots.push(store.getEntity("list"));
      }
      models.forEach((model, tick) => {
        expect(snapshots[tick]).toEqual({ id: "list", type: "list", ...model });
        if (!timeline) return;
        timeline.seek(tick);
        expect(store.getEntity("list")).toEqual(snapshots[tick]);
      });
    },
  );
  fc.assert(property, { seed: 16, numRuns: 60 });
});
