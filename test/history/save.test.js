import { readFileSync } from "node:fs";
import { createStore, load, record, replay, save } from "escapement";
import fc from "fast-check";
import { expect, test } from "vitest";
import { dice, diceStore, oddValues, playDice } from "../support/dice.js";
import { forBothWriters } from "../support/writers.js";

const sample = (name) =>
  readFileSync(new URL(`../samples/${name}-format-1.json`, import.meta.url), "utf8");
const [SAVE, RECORDING] = [sample("save"), sample("recording")];
const changed = (text, change) => JSON.stringify({ ...JSON.parse(text), ...change });

forBothWriters("saves", (make) => {
  test("a save brings back the same values, order and future", () => {
    const [store, other] = [make(dice), diceStore({ seed: 99 })];
    playDice(store, 10);
    for (const id of ["9", "1"]) store.notify("add", { id, type: "odd", ...oddValues() });
    store.update();
    other.notify("roll", 0);
    load(other, save(store));
    expect(other.getEntity("9")).toStrictEqual({ id: "9", type: "odd", ...oddValues() });
    expect(
      other
        .getApi()
        .query({ type: "odd" })
        .map(({ id }) => id),
    ).toEqual(["9", "1"]);
    expect(playDice(other, 30)).toEqual(playDice(store, 30));
  });

  test("a function is refused by its path", () => {
    expect(() => save(make({ entities: { a: { type: "t", list: [{ run() {} }] } } }))).toThrow(
      /"a\.list\.0\.run".*function/,
    );
  });

  test("migrations run in turn, and may add and remove entities", () => {
    const store = make();
    const text = save(make({ entities: { a: { type: "t", log: [] }, old: { type: "t" } } }), {
      version: 2,
    });
    const migrations = {
      2: (state) => state.a.log.push(2),
      3: (state) => (state.a.log.push(3), delete state.old),
      4: (state) => (state.a.log.push(4), (state.new = { type: "t" })),
    };
    load(store, text, { version: 4, migrations });
    expect(store.getState()).toEqual({
      a: { id: "a", type: "t", log: [3, 4] },
      new: { id: "new", type: "t" },
    });
  });

  test("a migration may return the state, or what it assigned", () => {
    const store = make({ entities: { a: { type: "t" } } });
    const migrations = {
      2: (state) => (state.a.hands = { left: { type: "sword" } }),
      3: (state) => state,
    };
    load(store, save(store), { version: 3, migrations });
    expect(store.getEntity("a").hands).toEqual({ left: { type: "sword" } });
  });
});

test("the format-1 samples open for good", () => {
  const store = diceStore();
  load(store, SAVE);
  const arrays = {
    floats: Float32Array.of(1.5, NaN),
    longs: BigInt64Array.of(-1n),
    bytes: new Uint8Array(0),
  };
  expect(store.getEntity("odd")).toStrictEqual({
    id: "odd",
    type: "odd",
    ...oddValues(),
    ...arrays,
  });
  const twin = diceStore();
  playDice(twin, 10);
  expect([store.tick, store.getEntity("cup")]).toEqual([10, twin.getEntity("cup")]);
  replay(store, RECORDING);
  expect(store.tick).toBe(12);
});

test.each([
  [
    "re-indented, with CRLF",
    (text) => JSON.stringify(JSON.parse(text), null, "\t").replaceAll("\n", "\r\n"),
  ],
  ["with a byte-order mark", (text) => `\ufeff${text}`],
  ["as UTF-8 bytes", (text) => Buffer.from(`\ufeff${text}`)],
  ["as UTF-16", (text) => Uint8Array.from(Buffer.from(`\ufeff${text}`, "utf16le")).buffer],
  ["as big-endian UTF-16 with no mark", (text) => Buffer.from(text, "utf16le").swap16()],
])("a file opens the same %s", (_, resave) => {
  for (const [open, text] of [
    [load, SAVE],
    [replay, RECORDING],
  ]) {
    const [store, twin] = [diceStore(), diceStore()];
    open(store, resave(text));
    open(twin, text);
    expect(store.hash()).toBe(twin.hash());
  }
});

const withValue = (json) => SAVE.replace('"type":"odd"', `"type":"odd","x":${json}`);
const steps = (...more) => changed(RECORDING, { steps: [...JSON.parse(RECORDING).steps, ...more] });

test.each([
  [/it is empty/, load, " \n"],
  [/cut short/, load, SAVE.slice(0, 99)],
  [/not an Escapement save/, load, '{"name":"other"}'],
  [/not an Escapement file/, load, "<html>"],
  [/format, 2, is newer/, load, changed(SAVE, { format: 2 })],
  [/version, 3, is newer/, load, changed(SAVE, { version: 3 })],
  [/no migration to version 2/, load, SAVE, { version: 2 }],
  [
    /migration to version 2 failed.*JSON/,
    load,
    SAVE,
    { version: 2, migrations: { 2: () => JSON.parse("{") } },
  ],
  [
    /migration to version 2 failed: it returned a new state/,
    load,
    SAVE,
    { version: 2, migrations: { 2: (state) => ({ ...state, extra: { type: "t" } }) } },
  ],
  [/it is a recording, which replay opens/, load, RECORDING],
  [/it is a save, which load opens/, replay, SAVE],
  [/64 MiB/, load, new ArrayBuffer(2 ** 26 + 1)],
  [/past 200 levels/, load, withValue("[".repeat(100_000) + "]".repeat(100_000))],
  [/not a valid Float64Array/, load, withValue('{"$":"Float64Array","v":4000000000}')],
  [/"__proto__"/, load, withValue('{"__proto__":{}}')],
  [/that id exists/, load, SAVE.replace('"id":"odd"', '"id":"cup"')],
  [/its tick is 1e\+300/, load, changed(SAVE, { tick: 1e300 })],
  [/count of ticks is 1000000000000/, replay, steps({ dt: 1, times: 1e12 })],
  [/claims \d+ ticks/, replay, steps({ dt: 1, times: 9e6 })],
])("a bad file says %s, and the store is untouched", (message, open, content, options) => {
  const store = diceStore();
  const state = store.getState();
  store.notify("roll", 0);
  expect(() => open(store, content, options)).toThrow(message);
  expect(store.getState()).toBe(state);
  expect(store.update()).toHaveLength(2);
});

test("a damaged file either opens or is refused with a message, and the store goes on", () => {
  const damage = fc.tuple(
    fc.nat(),
    fc.nat(6),
    fc.constantFrom("", "0", "-", "null", '"', "[]", "{}", "9e99", '{"$":1}'),
  );
  const property = fc.property(
    fc.boolean(),
    fc.array(damage, { minLength: 1, maxLength: 2 }),
    (isSave, edits) => {
      const text = edits.reduce(
        (t, [at, cut, put]) => t.slice(0, at % t.length) + put + t.slice((at % t.length) + cut),
        isSave ? SAVE : RECORDING,
      );
      const store = diceStore();
      const hash = store.hash();
      try {
        (isSave ? load : replay)(store, text);
      } catch (error) {
        expect(error.message).toMatch(/^(Cannot open the|The replay (differs|failed))/);
        if (error.message.startsWith("Cannot open")) expect(store.hash()).toBe(hash);
      }
      store.update(1);
    },
  );
  fc.assert(property, { seed: 8, numRuns: 3000 });
});

test("a recording with a function in a payload is refused by its path", () => {
  const store = createStore();
  const recorder = record(store);
  store.notify("call", { back() {} });
  expect(recorder.stop).toThrow(/"call\.payload\.back"/);
});
