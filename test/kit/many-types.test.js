import { bounds, cos, createStore, motion, sin, tween, tweens } from "escapement";
import { expect, test } from "vitest";
import { stage } from "../support/kit.js";

test("a busy type's own copy of a behaviour gives the bits and the errors of the shared one", () => {
  function play(count) {
    const rules = [motion, bounds("bounce", { width: 50, height: 50 })];
    const mover = (i) => ({ type: "ab"[i % 2], x: 9, y: 9, vx: 70, vy: 3, gravity: 9, drag: 0.1 });
    const store = createStore({
      mode: "batched",
      types: { a: [rules, { spoil: (e) => (e.vx = NaN) }], b: rules },
      entities: Object.fromEntries(Array.from({ length: count }, (_, i) => [`e${i}`, mover(i)])),
    });
    for (let i = 0; i < 100; i++) store.update(1 / 60);
    store.notify("#e0:spoil");
    expect(() => store.update(1)).toThrow(/"e0".*vx/);
    return store.getEntity("e0");
  }
  expect(play(600)).toEqual(play(1));
});

test("an endless tween is where the remainder of its time puts it, to the bit", () => {
  for (const duration of [0.1, 0.25, 1 / 3, 0.7000001, 1e-7]) {
    const { run, edit, get } = stage(tweens, { dot: { x: 0 } });
    edit("dot", (dot) => tween(dot, { to: { x: 1 }, duration }, { repeat: Infinity }));
    for (let i = 0; i < 400; i++) {
      run(1, 0.05);
      expect(get("dot").x).toBe((get("dot").tweens[0].time % duration) / duration);
    }
  }
});

test("the sine and the cosine are their series, term by term", () => {
  function series(angle, last) {
    let sum = 1;
    for (let n = last; n > 1; n -= 2) sum = 1 - (sum * (angle * angle)) / (n * (n - 1));
    return sum;
  }
  for (let angle = -0.78; angle < 0.78; angle += 0.0007) {
    expect([sin(angle), cos(angle)]).toEqual([series(angle, 17) * angle, series(angle, 16)]);
  }
});
