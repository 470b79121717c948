// The samples tie the engine to one Rapier. If one fails, mend the engine: a sample and its program never change.
import { readFileSync } from "node:fs";
import { createStore, load, replay } from "escapement";
import { expect, test } from "vitest";
import hashes from "../samples/0.2.0/hashes.json" with { type: "json" };
import { createYard, play } from "./yard.js";

const read = (path) => readFileSync(new URL(`../samples/0.2.0/${path}`, import.meta.url), "utf8");

test("the sample of a save in mid-air goes on to the same bits", async () => {
  const store = createStore(await createYard());
  load(store, read("saves/physics.json"));
  expect(play(store, 165)[300]).toBe(hashes.physics);
});

test("the sample of a recording replays", async () => {
  const store = createStore(await createYard());
  replay(store, read("recordings/physics.json"));
  expect([store.tick, store.hash()]).toEqual([300, hashes.physics]);
});
