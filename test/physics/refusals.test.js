import { createStore } from "escapement";
import { applyImpulse, overlappingBodies, physicsSystem, raycastBodies } from "escapement/physics";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ball, crate, floor, stage } from "./stage.js";

const polygon = (...list) => ({
  body: "dynamic",
  x: 0,
  y: 0,
  outline: list.map(([x, y]) => ({ x, y })),
});

test.each([
  ["radius", ball(0, 0, { radius: NaN })],
  ["radius", ball(0, 0, { radius: 0 })],
  ["height", crate(0, 0, { height: -1 })],
  ["width (or radius)", { body: "fixed", x: 0, y: 0 }],
  ["x", ball(1e39, 0)],
  ["vy", ball(0, 0, { vy: "3" })],
  ["body", ball(0, 0, { body: "static" })],
  ["density", ball(0, 0, { density: 0 })],
  ["fast", ball(0, 0, { fast: 1 })],
  ["local", ball(0, 0, { local: true })],
  ["outline", polygon([0, 0])],
  ["outline", polygon([0, 0], [1, 1], [2, 2])],
  ["outline", polygon([0, 0], [100, 1e-7], [200, 0])],
  ["outline", polygon([0, 0], [9, 0], [2, 2], [0, 9])],
  ["shapes", crate(0, 0, { shapes: [] })],
  ["shapes.1.radius", crate(0, 0, { shapes: [{ radius: 1 }, { radius: -1 }] })],
  ["joint", { joint: "hinge", a: "a" }],
  ["a", { joint: "pin", a: "nobody" }],
  ["b", { joint: "pin", a: "a", b: "a" }],
  ["anchorA.y", { joint: "pin", a: "a", anchorA: { x: 0 } }],
  ["axis", { joint: "slider", a: "a", axis: { x: 0, y: 0 } }],
  ["limits.max", { joint: "pin", a: "a", limits: { min: 1, max: 0 } }],
  ["motor", { joint: "rope", a: "a", motor: { speed: 1 } }],
  ["stiffness", { joint: "spring", a: "a" }],
])("a bad %s is refused when it is added, and the store goes on", (field, entity) => {
  const { store, run, get } = stage({ floor, a: ball(0, -100) });
  run();
  store.notify("add", { id: "bad", type: "thing", ...entity });
  expect(() => store.update()).toThrow(
    new RegExp(`"bad" has .* as its ${field.replace(/[()]/g, "\\$&")},`),
  );
  run(90);
  expect([get("bad"), Math.round(get("a").y)]).toEqual([undefined, -10]);
});

test("a bad value that a rule writes fails that tick, by entity and field", () => {
  const { store, run, get } = stage({ a: ball(0, 0) }, undefined, {
    types: { thing: { update: (a, dt) => (a.vx = dt > 0.5 ? NaN : 60) } },
  });
  expect(() => store.update(1)).toThrow('"a" has NaN as its vx');
  run();
  expect(get("a").x).toBeCloseTo(1);
});

test("bad options and bad calls name their cause", async () => {
  await expect(physicsSystem({ gravity: 9.8 })).rejects.toThrow("gravity must be { x, y }");
  await expect(physicsSystem({ gravty: {} })).rejects.toThrow('no option "gravty"');
  const layers = Object.fromEntries(Array.from({ length: 17 }, (_, i) => [i, []]));
  await expect(physicsSystem({ layers })).rejects.toThrow("at most 16 layers");
  const { store, edit, api } = stage({ a: ball(0, 0) });
  expect(() => applyImpulse(api, "a", { x: 1, y: 1 })).toThrow("in a handler");
  edit("a", (_, own) => applyImpulse(own, "b", { x: 1, y: 1 }));
  expect(() => store.update()).toThrow("the id of a body");
  expect(() => raycastBodies(api, { x: 0, y: NaN }, { x: 0, y: 0 })).toThrow("from.y");
  expect(() => overlappingBodies(createStore().getApi(), { x: 0, y: 0 })).toThrow(
    "Add physicsSystem",
  );
});

test("no values, however extreme, make Rapier panic", () => {
  const size = fc.constantFrom(1e-3, 0.02, 1, 30, 30, 1e4, 1e7);
  const signed = (...values) => fc.constantFrom(0, 0, ...values, ...values.map((each) => -each));
  const offset = fc.record({ x: signed(1e-30, 20, 1e7), y: signed(1e-3, 20, 1e7) });
  const shape = fc.oneof(
    fc.record({ radius: size }),
    fc.record({ width: size, height: size, capsule: fc.boolean() }),
    fc.record({ outline: fc.array(offset, { minLength: 3, maxLength: 4 }) }),
  );
  const optional = (fields) => fc.record(fields, { requiredKeys: [] });
  const body = fc.tuple(
    fc.record({
      body: fc.constantFrom("dynamic", "dynamic", "fixed", "kinematic"),
      x: signed(5, 1e12),
      y: signed(5, 1e7),
    }),
    fc.oneof(
      shape,
      fc.record({
        shapes: fc.array(
          fc.tuple(shape, offset).map(([a, b]) => ({ ...a, ...b })),
          { minLength: 1, maxLength: 3 },
        ),
      }),
    ),
    optional({
      vx: signed(1e9),
      spin: signed(1e9),
      rotation: signed(1e7),
      mass: fc.constantFrom(1e-9, 1e18),
      friction: fc.constantFrom(0, 1e9),
      bounce: fc.constantFrom(1, 10),
      gravityScale: signed(1000),
      fast: fc.boolean(),
      sensor: fc.boolean(),
      lockRotation: fc.boolean(),
    }),
  );
  const end = fc.constantFrom("0", "1", "2");
  const joint = fc.tuple(
    fc.record({
      joint: fc.constantFrom("pin", "slider", "rope", "spring", "weld"),
      a: end,
      stiffness: fc.constantFrom(0, 1e18),
    }),
    optional({ b: end, anchorA: offset, anchorB: offset, length: fc.constantFrom(0, 1e7) }),
    fc.constantFrom({}, {}, { motor: { speed: 1e9 } }, { limits: { min: 0, max: 0 } }),
  );
  const scene = fc.tuple(
    fc.array(body, { minLength: 3, maxLength: 6 }),
    fc.array(joint, { maxLength: 3 }),
    signed(1e18),
    fc.constantFrom(1e-6, 1 / 60, 1 / 60, 100),
  );
  let ticks = 0;
  const holds = fc.property(scene, ([bodies, joints, kick, dt]) => {
    const { store, edit, api } = stage({ floor });
    function attempt(work) {
      try {
        work();
      } catch (error) {
        expect(error.message).toMatch(/Entity "\w+" (has|was flung)|the id of a body/);
      }
    }
    [...bodies, ...joints].forEach((parts, id) => {
      store.notify("add", Object.assign({ id: String(id), type: "thing" }, ...parts));
      attempt(() => store.update());
    });
    edit("floor", (_, own) => applyImpulse(own, "0", { x: kick, y: 1 }, { x: 1e12, y: 3 }));
    for (let i = 0; i < 8; i++) attempt(() => store.update(dt));
    raycastBodies(api, { x: -1e12, y: 0 }, { x: 1e12, y: 1e-30 });
    overlappingBodies(api, { x: 0, y: 0, width: 1e7, height: 1e-3, capsule: true });
    ticks += store.tick;
  });
  fc.assert(holds, { seed: 19, numRuns: Number(process.env.RUNS ?? 300) });
  expect(ticks).toBeGreaterThan(1000);
});
