// The samples were written by the engine as it was released. If one fails, mend the engine: a sample,
// its program and its hash never change.
import { readFileSync, readdirSync } from "node:fs";
import { createStore, load, replay } from "escapement";
import { expect, test } from "vitest";
import { columnStore, objectStore } from "../../games/benchmark/game.ts";
import { saves } from "../../games/platformer/saves.ts";
import { bots } from "../games/bots.js";

const folder = new URL("../samples/0.1.0/", import.meta.url);
const read = (path) => readFileSync(new URL(path, folder), "utf8");
const hashes = JSON.parse(read("hashes.json"));

/** What 0.1.0 exported from `kit/` and `math/`. */
const RELEASED = `
  addRow after animated arrive attachmentSystem bounds cameraSystem cancelTimer collisionSystem
  controls createColumns every findTiles flee flock growColumns inputSystem lifetime machine motion
  overlapping raycast readSheet removeRow sceneSystem seek teleport timers touching tween tweens wander
  EASINGS atan2 clamp cos ease exp hypot lerp log noise pick pow randomInt randomRange shuffle sin
  vec.add vec.angle vec.distance vec.dot vec.fromAngle vec.length vec.limit vec.normalize vec.rotate
  vec.scale vec.sub`;

test.each(Object.entries(hashes.recordings))(
  "the recording %s replays to its last hash",
  async (name, hash) => {
    const [program, writes] = name.split(".");
    const { game } = await import(`../samples/0.1.0/programs/${program}.js`);
    const store = createStore({ ...game, writes });
    replay(store, read(`recordings/${name}.json`));
    expect([store.tick, store.hash()]).toEqual([300, hash]);
  },
);

function storeFor(name) {
  const empty = { count: 0, moving: 0 };
  if (name === "benchmark-objects") return objectStore(empty);
  if (name === "benchmark-columns") return columnStore(empty);
  return createStore(bots[name].game);
}

test.each(Object.entries(hashes.saves))(
  "the save of %s loads, and the game plays on",
  (name, hash) => {
    const store = storeFor(name);
    load(store, read(`saves/${name}.json`));
    expect(store.hash()).toBe(hash);

    const loaded = store.getState();
    for (let i = 0; i < 120; i++) {
      bots[name]?.input(store);
      store.update(1 / 60);
    }
    // The bot's input changes the state even of a game that stands still.
    const played = Object.values(loaded).filter(({ type }) => type !== "input");
    expect(played.map(({ id }) => store.getEntity(id))).not.toEqual(played);
  },
);

test("every sample has a pinned hash", () => {
  for (const kind of ["recordings", "saves"]) {
    const pinned = Object.keys(hashes[kind]).map((name) => `${name}.json`);
    expect(readdirSync(new URL(kind, folder)).sort()).toEqual(pinned.sort());
  }
});

test("the recorded programs use every released part of the kit and the maths", () => {
  const programs = Object.keys(hashes.recordings).map((name) =>
    read(`programs/${name.split(".")[0]}.js`),
  );
  const isUsedBy = (name, code) => {
    const [, imports, body] = code.match(/^import \{([^}]*)\} from "escapement";(.*)/ms);
    const words = body.replace(/\/\/.*|"[^"\n]*"/g, "").match(/(vec\.)?\w+/g);
    return imports.match(/\w+/g).includes(name.split(".")[0]) && words.includes(name);
  };
  const unused = RELEASED.match(/\S+/g).filter(
    (name) => !programs.some((code) => isUsedBy(name, code)),
  );
  expect(unused).toEqual([]);
});

test("the platformer migrates its released save, and the hero still stands on its ground", () => {
  const store = storeFor("platformer");
  load(store, read("saves/platformer.json"), saves);
  const before = JSON.parse(read("saves/platformer.json"));
  expect(Object.keys(store.getState())).toHaveLength(Object.keys(before.entities).length);
  store.update(1 / 60);
  expect(store.getEntity("hero")).toMatchObject({ y: expect.closeTo(144), grounded: true });
  expect(store.getEntity("score").coins).toBe(2);
});
