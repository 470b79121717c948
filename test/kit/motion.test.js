import { arrive, bounds, flee, flock, motion, noise, seek, vec, wander } from "escapement";
import { expect, test } from "vitest";
import { stage } from "../support/kit.js";

const still = { x: 0, y: 0, vx: 0, vy: 0 };
const velocity = ({ vx, vy }) => ({ x: vx, y: vy });

test("gravity speeds it up, and drag slows it by e in 1 / drag seconds", () => {
  const { run, get } = stage(motion, {
    a: { ...still, vx: 10, gravity: 4 },
    b: { ...still, vx: 1, drag: 2 },
  });
  run(2, 0.25);
  expect(get("a")).toMatchObject({ x: 5, vy: 2, y: 0.75 });
  expect(get("b").vx).toBeCloseTo(1 / Math.E, 12);
});

test.each([
  ["clamp", { x: 95, vx: 0 }],
  ["bounce", { x: 95, vx: -100 }],
  ["wrap", { x: 0, vx: 200, teleports: 1 }],
  ["remove", "gone"],
])("bounds can %s", (mode, expected) => {
  const ball = { x: 90, y: 50, vx: 200, vy: 0, radius: 5, bounce: 0.5 };
  const { run, get } = stage([motion, bounds(mode, { width: 100, height: 100 })], { a: ball });
  run();
  expect({ a: get("a") ?? "gone" }).toMatchObject({ a: expected });
});

function steered(update, ticks) {
  const { run, get } = stage([{ update }, motion], {
    a: { ...still, maxSpeed: 50, acceleration: 100 },
  });
  return Array.from({ length: ticks }, () => (run(1, 1 / 60), get("a")));
}

test("seek and flee keep to the acceleration and the top speed", () => {
  const path = steered((a, dt) => seek(a, { x: 1000, y: 0 }, dt), 60);
  expect([path[14].vx, path[59].vx]).toEqual([expect.closeTo(25), expect.closeTo(50)]);
  expect(steered((a, dt) => flee(a, { x: 0, y: 10 }, dt), 60)[59].vy).toBeCloseTo(-50);
});

test("arrive stops on the target and does not overshoot", () => {
  const path = steered((a, dt) => arrive(a, { x: 100, y: 0 }, dt), 300);
  expect(Math.max(...path.map(({ x }) => x))).toBeCloseTo(100, 5);
  expect(path.at(-1)).toMatchObject({ x: expect.closeTo(100), vx: expect.closeTo(0) });
});

test("wander keeps moving, and turns", () => {
  const path = steered(wander, 600).slice(60).map(velocity);
  expect(Math.min(...path.map(vec.length))).toBeGreaterThan(30);
  expect(Math.min(...path.map((v) => vec.dot(v, path[0])))).toBeLessThan(2000);
});

test("a flock comes to head one way, and keeps its distance", () => {
  const bird = (i) => ({
    x: 30 * noise(1, i),
    y: 30 * noise(2, i),
    vx: 9 * noise(3, i),
    vy: 9 * noise(4, i),
    maxSpeed: 40,
    acceleration: 120,
  });
  const birds = Object.fromEntries(Array.from({ length: 15 }, (_, i) => [`b${i}`, bird(i)]));
  const { run, store } = stage(motion, birds, {
    systems: [{ update: (_, dt, api) => flock(api.query(), dt, { radius: 80, cohesion: 2 }) }],
  });
  run(600, 1 / 60);
  const all = store.getApi().query();
  expect(vec.length(all.map(velocity).reduce(vec.add)) / all.length).toBeGreaterThan(30);
  expect(
    Math.min(...all.flatMap((a, i) => all.slice(0, i).map((b) => vec.distance(a, b)))),
  ).toBeGreaterThan(8);
});

test("bad settings name the entity, or the choices", () => {
  expect(stage(motion, { a: { ...still, drag: -1 } }).run).toThrow(/"a" has -1 as its drag/);
  expect(stage(motion, { a: { x: 0, y: 0 } }).run).toThrow(/"a" has undefined as its vx/);
  expect(() => bounds("stop", {})).toThrow(/"clamp", "bounce", "wrap", "remove"/);
});
