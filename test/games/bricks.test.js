import { createStore } from "escapement";
import { expect, test } from "vitest";
import { game } from "../../games/bricks/game.ts";

function scene() {
  const store = createStore(game);
  const board = () => store.getEntity("board");
  const bricks = () => store.getApi().query({ type: "brick" });
  function until(isDone, beforeTick = () => {}) {
    for (let i = 0; i < 20_000 && !isDone(); i++) {
      beforeTick();
      store.update(1 / 60);
    }
  }
  function serve() {
    for (const value of [1, 0]) store.notify("input", { name: "serve", value });
    store.update(1 / 60);
  }
  const point = (value) => store.notify("input", { name: "point", value });
  return { store, board, bricks, until, serve, point };
}

test("clearing the wall scores every brick, and brings the next level", () => {
  const { store, board, bricks, until, serve, point } = scene();
  expect([board().phase, bricks().length]).toEqual(["title", 48]);
  serve();
  until(
    () => board().level === 2,
    () => point(store.getEntity("ball").x + ((store.tick >> 7) % 7) * 12 - 36),
  );
  expect(board()).toMatchObject({ level: 2, score: 48 * 50, lives: 3, phase: "serve" });
  expect(bricks().length).toBeGreaterThan(0);
});

test("three misses end the game, and a serve starts it afresh", () => {
  const { store, board, bricks, until, serve, point } = scene();
  for (const lives of [2, 1, 0]) {
    serve();
    until(
      () => board().phase !== "play",
      () => point(store.getEntity("ball").x < 400 ? 800 : 0),
    );
    expect(board().lives).toBe(lives);
  }
  expect(board().phase).toBe("over");
  serve();
  expect([board(), bricks().length]).toMatchObject([
    { phase: "play", score: 0, lives: 3, level: 1 },
    48,
  ]);
});
