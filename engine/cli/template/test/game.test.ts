import { checkDeterminism, createStore, type Store } from "escapement";
import { expect, test } from "vitest";
import { game, type MyGame } from "../src/game.ts";

function play(store: Store<MyGame>, seconds: number): void {
  for (let tick = 0; tick < seconds * 60; tick++) store.update(1 / 60);
}

test("the hero scores by reaching the star", () => {
  const store = createStore(game);
  store.notify("input", { name: "across", value: 1 });
  play(store, 0.7);
  expect(store.getEntity("score").points).toBe(1);
});

test("every tick can be rewound and run again", () => {
  const store = createStore(game);
  store.notify("input", { name: "across", value: 1 });
  checkDeterminism(store, { ticks: 600 });
  expect(store.tick).toBe(600);
});
