import { createUndo } from "escapement";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ordered, value } from "../support/programs.js";
import { forBothWriters, runner } from "../support/writers.js";

const types = { thing: { mine: runner.run, theirs: runner.run } };

forBothWriters("undo around ignored events", (make, writes) => {
  function scene(fields, others = {}) {
    const store = make({ types, entities: { a: { type: "thing", ...fields }, ...others } });
    const history = createUndo(store, { ignore: ["theirs"] });
    const mine = (work) => store.notify("#a:mine", work);
    const theirs = (work) => store.notify("#a:theirs", work);
    return { store, history, mine, theirs, a: () => store.getEntity("a") };
  }

  const dictionary = (fields) => Object.assign(Object.create(null), fields);
  const age = (items) => items.forEach((item) => item.age++);

  // prettier-ignore
  const cases = [
    ["an item, after an insert and a change to all", [],
      (v) => v.push({ age: 0 }), (v) => (v.unshift({ age: 5 }), age(v)), [{ age: 6 }]],
    ["one of two equal items", [],
      (v) => v.push({ age: 0 }), (v) => (v.unshift({ age: 0 }), (v[0].age = 3)), [{ age: 3 }]],
    ["an edit, after a sort that also changed every item", [{ n: 2, age: 0 }, { n: 1, age: 7 }],
      (v) => (v[0].n = 9), (v) => (v.reverse(), age(v)), [{ n: 1, age: 8 }, { n: 2, age: 1 }]],
    ["nothing, if its item is gone and another has its place", [],
      (v) => v.push({ age: 0 }), (v) => (v.pop(), v.push({ age: 1 })), [{ age: 1 }]],
    ["a removal, beside its old neighbour", ["a", "b", "c"],
      (v) => v.splice(1, 1), (v) => v.unshift("z"), ["z", "a", "b", "c"]],
    ["a number, after a sort", [5, 1],
      (v) => v.push(3), (v) => v.sort((a, b) => a - b), [1, 5]],
    ["a number, after all have risen", [0, 1],
      (v) => v.push(2), (v) => v.forEach((_, i) => v[i]++), [1, 2]],
    ["a line, after the log has scrolled", ["a", "b"],
      (v) => v.push("mine"), (v) => (v.shift(), v.push("theirs")), ["b", "theirs"]],
    ["a cell of a grid", [0, 0, 1, 0],
      (v) => (v[0] = 1), (v) => ((v[2] = 0), (v[3] = 2)), [0, 0, 0, 2]],
    ["a card that was moved to another list", { todo: [], done: [{ n: 1 }] },
      (v) => v.todo.push({ n: 2 }), (v) => v.done.unshift(v.todo.pop()), { todo: [], done: [{ n: 1 }] }],
    ["an edit to a card that was moved", { todo: [{ n: 1 }], done: [] },
      (v) => v.todo[0].n++, (v) => v.done.push(v.todo.pop()), { todo: [], done: [{ n: 1 }] }],
    ["an item of a list that was built anew", { list: [] },
      (v) => v.list.push({ text: "mine", age: 0 }),
      (v) => (v.list = [{ text: "theirs", age: 0 }, ...v.list].map((i) => ({ ...i, age: i.age + 1 }))),
      { list: [{ text: "theirs", age: 1 }] }],
    ["its own item of a list that it began", {},
      (v) => (v.list = ["mine"]), (v) => v.list.push("theirs"), { list: ["theirs"] }],
    ["no field that was written again", { x: 0, y: 0 },
      (v) => (v.x = v.y = 1), (v) => (v.x = 5), { x: 5, y: 0 }],
    ["a key of a dictionary", dictionary({}),
      (v) => (v.constructor = 1), (v) => (v.b = 2), dictionary({ b: 2 })],
    ["an entry, in the order that a map has since", new Map([[1, 1], [2, 2]]),
      (v) => v.set(3, 3), (v) => (v.delete(1), v.set(1, 1)), new Map([[2, 2], [1, 1]])],
    ["a member of a set", new Set([1, 2]),
      (v) => v.delete(1), (v) => v.add(3), new Set([1, 2, 3])],
  ];
  if (writes === "in-place") {
    // prettier-ignore
    cases.push(
      ["an element of a typed array", new Uint8Array(2),
        (v) => (v[0] = 1), (v) => (v[1] = 2), Uint8Array.of(0, 2)],
      ["an element of a typed array that has grown", { cells: new BigInt64Array(1) },
        (v) => (v.cells[0] = 1n), (v) => (v.cells = BigInt64Array.of(...v.cells, 2n)),
        { cells: BigInt64Array.of(0n, 2n) }],
    );
  }

  test.each(cases)("it takes back %s, and a redo restores it", (_, first, step, other, right) => {
    const { history, mine, theirs, a } = scene({ v: first });
    mine(({ v }) => step(v));
    theirs(({ v }) => other(v));
    const before = a().v;
    history.undo();
    expect(ordered(a().v)).toEqual(ordered(right));
    history.redo();
    expect(ordered(a().v)).toEqual(ordered(before));
  });

  test("it keeps the entities that ignored events added, removed or morphed", () => {
    const { store, history, mine, theirs } = scene({}, { b: { type: "x" }, c: { type: "x" } });
    mine((_, api) => (api.notify("remove", "b"), api.notify("add", { id: "d", type: "x" })));
    theirs((_, api) => (api.notify("remove", "c"), api.notify("add", { id: "e", type: "x" })));
    theirs((_, api) => api.notify("morph", { id: "d", type: "y" }));
    history.undo();
    expect(Object.keys(store.getState())).toEqual(["a", "b", "e"]);
  });

  test("any mix of steps, ignored events and undos agrees with a model that knows each item", () => {
    const action = fc.record({ kind: fc.nat(9), at: fc.nat(20), to: fc.nat(20) });
    const property = fc.property(fc.array(action, { maxLength: 40, size: "max" }), (actions) => {
      const { history, mine, theirs, a } = scene({ items: [] });
      // The items carry no id, and each of their fields changes.
      const model = [];
      const steps = [];
      let born = 0;
      const plain = () => model.map((item) => ({ ...item }));
      const both = (send, work) => (send(({ items }) => work(items)), work(model));
      for (const { kind, at, to } of actions) {
        const index = at % (model.length || 1);
        const age = born++;
        if (kind < 2) {
          both(mine, (items) => items.splice(index, 0, { mark: 0, age }));
          const item = model[index];
          steps.push(() => model.includes(item) && model.splice(model.indexOf(item), 1));
        } else if (kind === 2 && model.length > 0) {
          const item = model[index];
          both(mine, (items) => items[index].mark++);
          steps.push(() => item.mark--);
        } else if (kind < 5) {
          history.undo();
          steps.pop()?.();
        } else {
          both(theirs, (items) => {
            if (kind === 5) items.splice(index, 0, { mark: 0, age });
            if (kind === 6) items.splice(index, 1);
            if (kind === 7) items.splice(to, 0, ...items.splice(index, 1));
            if (kind === 8) items.sort((x, y) => (x.age - y.age) * (to % 2 ? 1 : -1));
            if (at % 2) items.forEach((item) => (item.age += 1000));
          });
        }
        expect(a().items).toEqual(plain());
      }
    });
    fc.assert(property, { seed: 14, numRuns: Number(process.env.RUNS ?? 100) });
  });

  test("with nothing ignored, it passes through every state exactly, both ways", () => {
    const property = fc.property(
      fc.array(fc.array(value, { maxLength: 5 }), { maxLength: 6 }),
      (values) => {
        const { store, history, mine } = scene({ v: [] });
        const hashes = [store.hash()];
        for (const next of values) {
          mine((a) => (a.v = [...next, ...a.v.filter((_, i) => i % 2).reverse()]));
          if (store.hash() !== hashes.at(-1)) hashes.push(store.hash());
        }
        const back = hashes.map(() => [store.hash(), history.undo()][0]);
        expect(back.reverse()).toEqual(hashes);
        expect(hashes.map(() => [store.hash(), history.redo()][0])).toEqual(hashes);
      },
    );
    fc.assert(property, { seed: 15, numRuns: Number(process.env.RUNS ?? 50) });
  });
});
