import { createLoop, createManualClock, createStore } from "escapement";
import { expect, test, vi } from "vitest";

function scene(options) {
  const clock = createManualClock();
  const store = createStore({
    mode: "batched",
    types: {
      ball: {
        update: (ball, dt, api) => (ball.x += ball.v * dt * api.random()),
        kick: (ball) => ball.v++,
      },
    },
    entities: { ball: { type: "ball", x: 0, v: 1 } },
  });
  const beforeTick = () => store.tick % 7 === 0 && store.notify("kick");
  const loop = createLoop(store, { clock, beforeTick, ...options });
  clock.advance(0);
  return { clock, store, loop };
}

test("ten seconds are 600 ticks and one state at 30, 60 and 144 frames a second, or ragged", () => {
  const frames = [[1000 / 30], [1000 / 60], [1000 / 144], [3, 41, 16, 70, 1, 9, 60]];
  const results = frames.map((pattern) => {
    const { clock, store } = scene();
    for (let i = 0, time = 0; time < 9999.9; time += pattern[i++ % pattern.length]) {
      clock.advance(pattern[i % pattern.length]);
    }
    return [store.tick, store.hash()];
  });
  expect(results).toEqual(frames.map(() => [600, results[0][1]]));
});

test("after a long absence dt has not grown, catching up is capped, and no debt remains", () => {
  const { clock, store } = scene({ maxCatchUp: 4 });
  const update = vi.spyOn(store, "update");
  clock.advance(60_000);
  clock.advance(1);
  expect(update.mock.calls).toEqual([[1 / 60], [1 / 60], [1 / 60], [1 / 60]]);
});

test("each frame is told how far time is between two ticks", () => {
  const alphas = [];
  const { clock } = scene({ rate: 10, onFrame: (alpha) => alphas.push(alpha) });
  for (const milliseconds of [25, 50, 50]) clock.advance(milliseconds);
  expect(alphas).toEqual([0, 0.25, 0.75, 0.25]);
});

test("pause stops ticks but not frames, step runs one, and resume owes nothing", () => {
  const onFrame = vi.fn();
  const { clock, store, loop } = scene({ rate: 10, onFrame });
  loop.step();
  clock.advance(500);
  expect([store.tick, loop.paused, onFrame.mock.lastCall]).toEqual([1, true, [1]]);
  loop.resume();
  clock.advance(500);
  clock.advance(100);
  expect(store.tick).toBe(2);
});

test.each([
  [0.5, 30],
  [0, 0],
  [10, 600],
])("a time scale of %s gives %i ticks a second", (scale, ticks) => {
  const { clock, store, loop } = scene();
  loop.timeScale = scale;
  for (let i = 0; i < 60; i++) clock.advance(1000 / 60);
  expect(store.tick).toBe(ticks);
});

test("a tick that throws pauses the loop and is reported once", () => {
  const onError = vi.fn();
  const { clock, store, loop } = scene({ onError });
  store.setType("ball", { update: () => JSON.parse("{") });
  clock.advance(80);
  expect([loop.paused, store.tick, onError.mock.calls.length]).toEqual([true, 0, 1]);
});

test("stop ends the loop, even from inside a frame", () => {
  const { clock, store, loop } = scene();
  store.subscribe(loop.stop);
  clock.advance(80);
  clock.advance(80);
  expect(store.tick).toBe(1);
});

test("with no animation frames, as on a server, it runs on timers", async () => {
  const store = createStore();
  const loop = createLoop(store);
  await expect.poll(() => store.tick, { timeout: 10_000 }).toBeGreaterThan(2);
  loop.stop();
});

test("bad settings are refused by name", () => {
  expect(() => scene({ rate: 0 })).toThrow(/rate must be/);
  expect(() => scene({ maxCatchUp: 0.5 })).toThrow(/maxCatchUp must be/);
  expect(() => scene({ fps: 1 })).toThrow(/no option "fps"/);
  expect(() => (scene().loop.timeScale = -1)).toThrow(/timeScale must be/);
});
