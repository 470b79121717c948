// Files at their limits, and files that are damaged.
import { createStore, load, readSheet, record, replay, save } from "escapement";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseJson } from "../../engine/data/text/json.ts";
import { diceStore, playDice } from "../support/dice.js";
import { thrownBy } from "../support/writers.js";

const holding = (fields, options) =>
  createStore({ writes: "in-place", entities: { a: { type: "t", ...fields } }, ...options });

test("a save that takes more bytes than characters opens from its bytes", () => {
  const story = "剣".repeat(22 * 2 ** 20);
  const store = holding();
  load(store, Buffer.from(save(holding({ story }))));
  expect(store.getEntity("a").story === story).toBe(true);
});

test("a save that would be too large is refused, by the place", () => {
  const store = holding({ cells: new Uint8Array(50 * 2 ** 20) });
  expect(() => save(store)).toThrow(/limit of 64 MiB at "a\.cells"/);
});

test.each([
  [/"say\.payload".*primitive/, { type: "say", payload: new Set([{}]) }],
  [/"say".*"__proto__"/, JSON.parse('{"type":"say","__proto__":1}')],
])("stop refuses an event that would not open again: %s", (message, event) => {
  const store = holding();
  const recorder = record(store);
  store.dispatch(event);
  expect(recorder.stop).toThrow(message);
});

test("a recording that reaches the limit ends there, says so, and plays", () => {
  const errors = [];
  const types = { t: { say: (a) => a.n++ } };
  const store = holding({ n: 0 }, { types, onError: (error) => errors.push(error.message) });
  const recorder = record(store);
  for (let i = 0; i < 9; i++) store.notify("say", "x".repeat(10 * 2 ** 20));
  expect(recorder.ended).toMatch(/ends after 6 updates.*64 MiB/);
  expect(errors).toEqual([recorder.ended]);
  replay(store, recorder.stop());
  expect(store.getEntity("a").n).toBe(6);
});

function film() {
  const store = diceStore();
  const recorder = record(store);
  playDice(store, 200);
  return recorder.stop();
}

test.each([
  [/"steps\.0": its starting point does not match/, '"noise":0', '"noise":1'],
  [/"steps": those from 64 to 67 do not match/, '"payload":195', '"payload":196'],
  [/"steps\.1": a step has no field "evnts"/, '"events"', '"evnts"'],
  [/"steps\.1\.events\.0": An event's type/, '"type":"roll"', '"type":7'],
  [
    /"hashes": they do not match/,
    /\[200,"./,
    (found) => found.slice(0, -1) + +!found.endsWith("1"),
  ],
  [/"\?:.*" is not valid JSON, at line 1, column \d+/, '"steps":', '"steps"?:'],
])("a damaged recording says %s, and the store is untouched", (message, from, to) => {
  const store = diceStore();
  const state = store.getState();
  const { message: said } = thrownBy(() => replay(store, film().replace(from, to)));
  expect(said).toMatch(/^Cannot open the recording: it is damaged/);
  expect(said).toMatch(message);
  expect(store.getState()).toBe(state);
});

test.each([
  ['{"$":"date","v":"soon"}', /"soon" is not a valid date/],
  ['{"$":"map","v":[[1]]}', /not a valid pair/],
  ['{"$":"map","v":[[1,1],[1,2]]}', /the key 1 comes twice/],
  ['{"$":"undefined","v":1}', /other fields/],
  ['{"$":"Uint8Array","v":"AAA"}', /not a valid Uint8Array/],
  ["1e999", /overflows/],
])("a save that holds %s is damaged there", (json, message) => {
  const store = holding({ list: ["here"] });
  const { message: said } = thrownBy(() => load(store, save(store).replace('"here"', json)));
  expect(said).toMatch(/it is damaged at "entities\.0\.list\.0"/);
  expect(said).toMatch(message);
});

test("JSON that is cut anywhere is called cut short", () => {
  const property = fc.property(fc.jsonValue(), fc.nat(), (value, at) => {
    const text = JSON.stringify([value]);
    expect(() => parseJson(text.slice(0, at % text.length))).toThrow(/cut short, at line 1/);
  });
  fc.assert(property, { seed: 3 });
});

const frame = { frame: { x: 0, y: 0, w: 8, h: 8 } };
const tagged = (tag) => ({
  frames: [frame],
  meta: { frameTags: [{ name: "run", from: 0, to: 0, ...tag }] },
});

test.each([
  ["frames.0", { frames: [null] }],
  ["frames.a", { frames: { a: { frame: { ...frame.frame, w: null } } } }],
  ["frames.a", { frames: { a: { ...frame, sourceSize: { w: 8 } } } }],
  ["meta.frameTags", { frames: [frame], meta: { frameTags: 3 } }],
  ["meta.frameTags.0", tagged({ to: 0.5 })],
  ["meta.frameTags.0", tagged({ direction: "sideways" })],
  ["meta.frameTags.0", tagged({ repeat: "often" })],
  ["meta.frameTags.0", tagged({ direction: "pingpong", repeat: "4000000000" })],
  ["animations.run", { frames: [frame], animations: { run: "0" } }],
])("a sprite sheet is called damaged at %s", (place, json) => {
  expect(() => readSheet(json)).toThrow(`it is damaged at "${place}"`);
});
