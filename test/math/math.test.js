import { EASINGS, atan2, cos, ease, exp, hypot, log, noise, pow, sin, vec } from "escapement";
import { pick, randomInt, randomRange, shuffle } from "escapement";
import { expect, test } from "vitest";
import { nextFloat, seedGenerator } from "../../engine/math/generator.ts";

const state = seedGenerator(1);
const api = { random: () => nextFloat(state) };
const within = (size) => (api.random() + api.random() * 2 ** -32 - 0.5) * 2 * size;
const anySize = () => 10 ** within(300);
const OURS = { sin, cos, atan2, exp, log, pow, hypot };

// V8's own functions, the reference here, are within one unit in the last place.
test.each([
  ["sin", () => [within(10 ** randomRange(api, -3, 6))], () => 3e-16],
  ["cos", () => [within(10 ** randomRange(api, -3, 6))], () => 3e-16],
  ["sin", () => [within(1e12)], (_, x) => 3e-16 + Math.abs(x) * 4e-17],
  ["atan2", () => [within(10), within(10)], () => 1e-15],
  ["exp", () => [within(700)], (exact) => 5e-16 * exact],
  [
    "log",
    () => [api.random() < 0.5 ? anySize() : 1 + within(0.9)],
    (exact) => 7e-16 * Math.abs(exact),
  ],
  ["hypot", () => [anySize(), api.random() < 0.5 ? anySize() : 1], (exact) => 4e-16 * exact],
  [
    "pow",
    () => [10 ** within(2), api.random() < 0.5 ? within(70) : randomInt(api, -70, 70)],
    (exact) => 1e-15 * (8 + Math.abs(Math.log(exact))) * exact,
  ],
])("%s is within its stated error", (name, draw, bound) => {
  let worst = 0;
  for (let i = 0; i < 100_000; i++) {
    const args = draw();
    const exact = Math[name](...args);
    worst = Math.max(worst, Math.abs(OURS[name](...args) - exact) / bound(exact, ...args));
  }
  expect(worst).toBeLessThanOrEqual(1);
});

test.each(Object.keys(OURS))("%s treats zeros, infinities and NaN as Math does", (name) => {
  const edges = [0, -0, 1, -1, 3, -3, 0.5, Infinity, -Infinity, NaN];
  const rounded = (value) =>
    Number.isFinite(value) && value !== 0 ? value.toPrecision(13) : value;
  const table = (of) => edges.flatMap((a) => edges.map((b) => [a, b, rounded(of(a, b))]));
  expect(table(OURS[name])).toEqual(table(Math[name]));
});

test.each(EASINGS)("%s runs from 0 to 1 with no jump", (easing) => {
  const values = Array.from({ length: 1001 }, (_, i) => ease(easing, i / 1000));
  expect([values[0], values[1000]]).toEqual([0, 1]);
  expect(Math.max(...values.slice(1).map((value, i) => Math.abs(value - values[i])))).toBeLessThan(
    0.02,
  );
});

test("in is slow first, out is slow last, and an unknown easing lists the choices", () => {
  expect(["inQuad", "outQuad", "inOutQuad"].map((easing) => ease(easing, 0.25))).toEqual([
    1 / 16,
    7 / 16,
    1 / 8,
  ]);
  expect(() => ease("wobble", 0)).toThrow(/"linear", "inQuad".*"wobble"/);
});

test("noise is smooth, fills its range, and follows its seed", () => {
  const line = (seed) =>
    Array.from({ length: 20_000 }, (_, i) => noise(seed, i / 100 - 50, i / 300));
  const values = line(1);
  expect(Math.max(...values.map(Math.abs))).toBeCloseTo(0.96, 1);
  expect(Math.max(...values.slice(1).map((value, i) => Math.abs(value - values[i])))).toBeLessThan(
    0.05,
  );
  expect(values).toEqual(line(1));
  expect(values).not.toEqual(line(2));
});

test("vectors", () => {
  const v = { x: 3, y: 4 };
  expect([vec.length(v), vec.dot(v, v), vec.distance(v, { x: 3, y: 0 })]).toEqual([5, 25, 4]);
  expect([vec.limit(v, 10), vec.limit(v, 2.5), vec.normalize({ x: 0, y: 0 })]).toEqual([
    v,
    { x: 1.5, y: 2 },
    { x: 0, y: 0 },
  ]);
  expect(vec.sub(vec.add(v, v), vec.scale(v, 3))).toEqual({ x: -3, y: -4 });
  expect(vec.distance(vec.rotate(v, Math.PI / 2), { x: -4, y: 3 })).toBeCloseTo(0, 14);
  expect(vec.angle(vec.fromAngle(2, 7))).toBeCloseTo(2, 14);
});

test("ranges, picks and shuffles reach every outcome about equally", () => {
  for (const [draw, outcomes] of [
    [() => randomInt(api, -1, 1), 3],
    [() => Math.floor(randomRange(api, 5, 9)), 4],
    [() => pick(api, ["a", "b"]), 2],
    [() => shuffle(api, Object.freeze([1, 2, 3])).join(), 6],
  ]) {
    const counts = new Map();
    for (let i = 0; i < 1000 * outcomes; i++) {
      const outcome = draw();
      counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
    }
    expect([...counts.values()].map((count) => Math.abs(count - 1000) < 120)).toEqual(
      Array(outcomes).fill(true),
    );
  }
  expect(() => pick(api, [])).toThrow(/empty/);
});
