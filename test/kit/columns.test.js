import { addRow, createColumns, createStore, growColumns, removeRow } from "escapement";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runner, thrownBy } from "../support/writers.js";

const kinds = { x: Float64Array, n: Uint8Array };
const rowsOf = ({ count, x, n }) => Array.from({ length: count }, (_, i) => ({ x: x[i], n: n[i] }));

test("in a store, a table follows a plain list through adds, swap-removes, growth and failures", () => {
  const update = fc.record({
    steps: fc.array(fc.integer({ min: -20, max: 40 })),
    fails: fc.boolean(),
  });
  const property = fc.property(fc.array(update), (updates) => {
    const entities = { a: { type: "runner", rows: createColumns(kinds, 2) } };
    const store = createStore({ writes: "in-place", types: { runner }, entities });
    const list = [];
    for (const { steps, fails } of updates) {
      const before = store.getEntity("a").rows;
      const expectedBefore = [...list];
      const work = ({ rows }) => {
        for (const step of steps) {
          if (step >= 0) addRow(rows, { x: step / 3, n: step });
          else if (rows.count > 0) removeRow(rows, -step % rows.count);
        }
        if (fails) throw new Error("boom");
      };
      if (fails) thrownBy(() => store.notify("run", work));
      else store.notify("run", work);
      for (const step of fails ? [] : steps) {
        if (step >= 0) list.push({ x: step / 3, n: step });
        else if (list.length > 0)
          [list[-step % list.length], list.length] = [list.at(-1), list.length - 1];
      }
      expect(rowsOf(store.getEntity("a").rows)).toEqual(list);
      expect(rowsOf(before)).toEqual(expectedBefore);
    }
  });
  fc.assert(property, { seed: 3 });
});

test("a value that is left out is 0, growing keeps the rows, and a removed row leaves no trace", () => {
  const rows = createColumns(kinds, 1);
  expect([addRow(rows, { x: 1 }), addRow(rows, { n: 2 })]).toEqual([0, 1]);
  growColumns(rows, 100);
  expect(rowsOf(rows)).toEqual([
    { x: 1, n: 0 },
    { x: 0, n: 2 },
  ]);
  removeRow(rows, 0);
  removeRow(rows, 0);
  expect(rows).toEqual(createColumns(kinds, 100));
});

test("mistakes are refused by name", () => {
  expect(() => createColumns({ x: Array })).toThrow(/Column "x" needs a typed array/);
  expect(() => createColumns({ count: Uint8Array })).toThrow(/"count"/);
  expect(() => addRow(createColumns(kinds), { y: 1 })).toThrow(/no column "y". Use "x", "n"/);
  expect(() => removeRow(createColumns(kinds), 0)).toThrow(/below the table's count, 0/);
});
