import { createStore, record, replay, startPlayback } from "escapement";
import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };

const walker = (speed) =>
  createStore({
    mode: "batched",
    types: { walker: { update: (each) => (each.x += speed) } },
    entities: { a: { type: "walker", x: 0 } },
  });

function film(change = {}) {
  const store = walker(1);
  const recorder = record(store);
  for (let i = 0; i < 5; i++) store.update(1);
  return JSON.stringify({ ...JSON.parse(recorder.stop()), ...change });
}

test("a recording names the package's version", () => {
  expect(JSON.parse(film()).engine).toBe(manifest.version);
});

test("a recording that differs blames the rules, unless another version made it", () => {
  const play = (change) => () => replay(walker(2), film(change));
  expect(play({})).toThrow(/tick 1, and still agreed at 0\. The rules have changed/);
  expect(play({ engine: undefined })).toThrow(/earlier version.*0\.1\.0.*docs\/limits\.md/);
  expect(play({ engine: "0.100.0" })).toThrow(/later version.*0\.100\.0/);
  expect(play({ engine: 2 })).toThrow(/2 is not an engine's version/);
});

test("with check: false a recording that differs plays to its end", () => {
  const [replayed, played] = [walker(2), walker(3)];
  replay(replayed, film(), { check: false });
  const playback = startPlayback(played, film(), { check: false });
  played.update(9);
  expect([replayed.getEntity("a").x, played.getEntity("a").x, playback.done]).toEqual([
    10,
    15,
    true,
  ]);
});

test("a bad option is refused before the store is touched", () => {
  const store = walker(1);
  expect(() => replay(store, film(), { chek: false })).toThrow(/no option "chek"/);
  expect(() => startPlayback(store, film(), { check: 0 })).toThrow(/true or false/);
  expect(store.tick).toBe(0);
});
