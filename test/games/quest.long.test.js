import { checkDeterminism, createStore, load, save } from "escapement";
import { expect, test } from "vitest";
import { bots } from "./bots.js";

const { game, input } = bots.quest;

test("a bot finishes Wickmoor under checkDeterminism, and a save from the cave leads to the same end", () => {
  const store = createStore(game);
  const places = [];
  let file;
  while (places.at(-1) !== "End" && store.tick < 40_000) {
    checkDeterminism(store, { ticks: 100, input });
    const { name } = store.getEntity("scene");
    if (name !== places.at(-1)) places.push(name);
    if (name === "Cave") file = save(store);
  }
  expect(places).toEqual(["Village", "Wood", "Village", "Wood", "Cave", "Wood", "Village", "End"]);

  const loaded = createStore(game);
  load(loaded, file);
  while (loaded.tick < store.tick) {
    input(loaded);
    loaded.update(1 / 60);
  }
  expect(loaded.hash()).toBe(store.hash());
});

test("menus that open at once leave nothing behind, and a hero without hearts wakes in the village", () => {
  const store = createStore(game);
  const run = (...events) => {
    for (const event of events) store.notify(...event);
    for (let i = 0; i < 60; i++) store.update(1 / 60);
    return ["button", "item"].map((type) =>
      store
        .getApi()
        .query({ type })
        .map(({ label, name }) => label ?? name),
    );
  };
  while (store.getEntity("scene").name !== "Wood") {
    input(store);
    store.update(1 / 60);
  }
  run(...["across", "down", "act"].map((name) => ["input", { name, value: 0 }]));
  expect(
    run(
      ["found", { id: "a", name: "flax" }],
      ["openBag"],
      ["openPause"],
      ...Array(4).fill(["hurt"]),
    )[1],
  ).toEqual([]);
  expect(run(["remove", "menu"])).toEqual([["Wake up"], []]);
  expect(run(["button:click", { x: 0, y: 0 }])).toEqual([[], []]);
  expect([store.getEntity("scene").name, store.getEntity("journal").hearts]).toEqual([
    "Village",
    4,
  ]);
});
