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
