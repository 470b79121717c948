import {
  attachmentSystem,
  collisionSystem,
  motion,
  overlapping,
  raycast,
  teleport,
  touching,
} from "escapement";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Grid } from "../../../engine/kit/collision/grid.ts";
import { stage } from "../../support/kit.js";

const at = (collider, x, y, rest) => ({ collider, x, y, vx: 0, vy: 0, ...rest });
const wall = (x, y, width, height) => at("wall", x, y, { width, height });
const world = (entities, options, writes) =>
  stage(motion, entities, { systems: [collisionSystem(options)], writes });

test("the index finds the same pairs as trying every pair", () => {
  const size = fc.oneof(
    { weight: 9, arbitrary: fc.nat(20) },
    { weight: 1, arbitrary: fc.constantFrom(500, 1e15) },
  );
  const grid = new Grid();
  const place = fc.integer({ min: -150, max: 150 });
  const box = fc.tuple(place, place, size, size).map(([x, y, w, h]) => [x, y, x + w, y + h]);
  const property = fc.property(fc.array(box, { maxLength: 120, size: "max" }), (boxes) => {
    const meet = (a, b) => a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
    const found = [];
    grid.prepare(boxes.length).set(boxes.flat());
    grid.forEachOverlap((i, j) => found.push(`${i} ${j}`));
    expect(found).toEqual(
      boxes.flatMap((a, i) => boxes.flatMap((b, j) => (j > i && meet(a, b) ? `${i} ${j}` : []))),
    );
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});

test("what circles and boxes touch is what trying every pair gives, also after the state is replaced", () => {
  const [place, size] = [fc.nat(100), fc.nat(15)];
  const outline = fc.oneof(fc.record({ radius: size }), fc.record({ width: size, height: size }));
  const scene = fc.array(fc.tuple(place, place, outline), { maxLength: 40, size: "max" });
  function touch(a, b) {
    const out = (axis, side) =>
      Math.max(0, Math.abs(a[axis] - b[axis]) - ((a[side] ?? 0) + (b[side] ?? 0)) / 2);
    return Math.hypot(out("x", "width"), out("y", "height")) <= (a.radius ?? 0) + (b.radius ?? 0);
  }
  const property = fc.property(fc.array(scene, { maxLength: 3 }), (scenes) => {
    const { store, run } = world({});
    for (const list of scenes) {
      const all = list.map(([x, y, rest], i) => ({
        id: `e${i}`,
        type: "thing",
        ...at("sensor", x, y, rest),
      }));
      store.setState(Object.fromEntries(all.map((e) => [e.id, e])));
      run();
      const expected = all.map((a) => all.filter((b) => a !== b && touch(a, b)).map((b) => b.id));
      expect(all.map(({ id }) => touching(store.getApi(), id))).toEqual(expected);
    }
  });
  fc.assert(property, { seed: 5 });
});

test.each(["draft", "in-place"])(
  "enter and exit come once each, exits first, in running order (%s)",
  (writes) => {
    const zone = (x) => at("sensor", x, 0, { radius: 4 });
    const { run, store } = world(
      { b: zone(20), a: zone(10), me: at("body", 0, 0, { radius: 1, vx: 100 }) },
      {},
      writes,
    );
    expect(run()).toEqual(["#a:collisionEnter", "#me:collisionEnter"]);
    expect(run()).toEqual([
      "#a:collisionExit",
      "#me:collisionExit",
      "#b:collisionEnter",
      "#me:collisionEnter",
    ]);
    expect(run(1, 0.001)).toEqual([]);
    store.notify("remove", "b");
    expect(run(1, 0.001)).toEqual(["remove", "#me:collisionExit"]);
  },
);

test("only layers that are paired meet", () => {
  const on = (layer) => at("sensor", 0, 0, { radius: 1, layer });
  const { run, store } = world(
    { a: on("red"), b: on("red"), c: on("blue") },
    { layers: { red: ["blue"], blue: [] } },
  );
  run();
  expect(["a", "b", "c"].map((id) => touching(store.getApi(), id))).toEqual([
    ["c"],
    ["c"],
    ["a", "b"],
  ]);
});

test.each([{ radius: 5 }, { width: 10, height: 10 }])(
  "a body of %o lands, and runs over seams into a wall",
  (outline) => {
    const tiles = Object.fromEntries(
      Array.from({ length: 20 }, (_, i) => [`t${i}`, wall(i * 10, 25, 10, 10)]),
    );
    const { run, get, edit } = world({
      ...tiles,
      end: wall(155, 0, 10, 99),
      me: at("body", 0, 0, { ...outline, gravity: 900 }),
    });
    run(1, 1 / 60);
    expect(get("me").grounded).toBe(false);
    run(30, 1 / 60);
    edit("me", (me) => (me.vx = 100));
    run(60, 1 / 60);
    expect(get("me")).toMatchObject({
      x: expect.closeTo(100, 1),
      y: expect.closeTo(15),
      vy: expect.closeTo(0),
      grounded: true,
    });
    run(60, 1 / 60);
    expect(get("me")).toMatchObject({ x: expect.closeTo(145), vx: 0, grounded: true });
  },
);

test("a body slides along a wall, or bounces off it", () => {
  const ball = (y, bounce) => at("body", 0, y, { radius: 1, vx: 200, vy: 50, bounce });
  const { run, get } = world({ wall: wall(11, 0, 2, 999), a: ball(0, 0), b: ball(100, 0.5) });
  run();
  expect(get("a")).toMatchObject({ x: expect.closeTo(9), y: expect.closeTo(5), vx: 0, vy: 50 });
  expect(get("b")).toMatchObject({ vx: -100, vy: 50 });
});

test("no body, however fast, leaves a box of thin walls", () => {
  const speed = fc.integer({ min: -100_000, max: 100_000 });
  const outline = fc.constantFrom({ radius: 0 }, { radius: 3 }, { width: 4, height: 2 });
  const property = fc.property(
    speed,
    speed,
    outline,
    fc.constantFrom(0, 1),
    fc.boolean(),
    (vx, vy, rest, bounce, isDiagonal) => {
      const { run, get } = world({
        n: wall(0, -50, 100, 0.1),
        s: wall(0, 50, 100, 0.1),
        w: wall(-50, 0, 0.1, 100),
        e: wall(50, 0, 0.1, 100),
        post: at("wall", 20, -20, { radius: 6 }),
        shot: at("body", 0, 0, { vx, vy: isDiagonal ? vx : vy, bounce, mass: 1, ...rest }),
        other: at("body", 44, 0, { radius: 5, mass: 0.1 }),
      });
      run(20, 1 / 60);
      expect(
        Math.max(...["shot", "other"].flatMap((id) => [get(id).x, get(id).y].map(Math.abs))),
      ).toBeLessThan(50);
    },
  );
  fc.assert(property, { seed: 6, numRuns: 300 });
});

test("a bullet meets what it passes, in order, and nothing behind a wall; a teleport meets nothing", () => {
  const target = (x) => at("sensor", x, 0, { radius: 2 });
  const shot = at("body", 0, 0, { radius: 1, vx: 1e5 });
  const { run, get, edit, store } = world({
    hidden: target(400),
    wall: wall(300, 0, 0.1, 50),
    far: target(200),
    near: target(100),
    shot,
  });
  run();
  expect(touching(store.getApi(), "shot")).toEqual(["near", "far", "wall"]);
  edit("shot", (e) => teleport(e, { x: 900, y: 0 }));
  run();
  expect([get("shot").x, touching(store.getApi(), "shot")]).toEqual([900, []]);
});

test("bodies with a mass exchange momentum", () => {
  const ball = (x, vx, mass) => at("body", x, 0, { radius: 5, vx, mass, bounce: 1 });
  const { run, get } = world({ a: ball(0, 10, 3), b: ball(10.5, 0, 1) });
  run();
  expect([get("a").vx, get("b").vx, get("b").x - get("a").x]).toEqual([5, 15, 10]);
});

test("point, area and ray queries", () => {
  const { store } = world({
    box: { ...wall(50, 0, 20, 20), layer: "wall" },
    ball: at("sensor", 20, 0, { radius: 5 }),
  });
  const api = store.getApi();
  expect(
    [
      { x: 23, y: 3 },
      { x: 24, y: 4 },
    ].map((point) => overlapping(api, point)),
  ).toEqual([["ball"], []]);
  expect(overlapping(api, { x: 32, y: 0, radius: 8 })).toEqual(["box", "ball"]);
  expect(overlapping(api, { x: 32, y: 0, width: 20, height: 1 }, ["wall"])).toEqual(["box"]);
  const ray = (y, ...rest) => raycast(api, { x: 0, y }, { x: 100, y }, ...rest);
  expect(ray(3)).toMatchObject({
    id: "ball",
    x: expect.closeTo(16),
    nx: expect.closeTo(-0.8),
    ny: expect.closeTo(0.6),
  });
  expect([ray(3, ["wall"]), ray(11)]).toEqual([
    { id: "box", type: "thing", x: 40, y: 3, nx: -1, ny: 0 },
    undefined,
  ]);
});

test.each([
  [{ radius: -1 }, /"a" has -1 as its radius/],
  [{ radius: NaN }, /"a" has NaN as its radius/],
  [{ radius: 1, collider: "ghost" }, /"a".*"sensor", "wall", "body"/],
  [{ radius: 1, layer: "bleu" }, /"a" has "bleu" as its layer.*"red", "blue"/],
])("the collider %o is refused", (rest, message) => {
  expect(() =>
    world({ a: at("body", 0, 0, { layer: "red", ...rest }) }, { layers: { red: [], blue: [] } }),
  ).toThrow(message);
});

test.each([
  ["deleted", (e) => delete e.collider],
  ["undefined", (e) => (e.collider = undefined)],
])("a collider that is %s meets nothing, and is not swept when it is back", (_, switchOff) => {
  const { store, run, get, edit } = world({
    ghost: at("body", 0, 0, { radius: 1, vx: 1000 }),
    wall: wall(50, 0, 2, 50),
    a: at("sensor", 0, 90, { radius: 1 }),
    b: at("sensor", 1, 90, { radius: 1 }),
  });
  store.notify("#ghost:run", switchOff);
  expect(run(2)).toEqual(["#ghost:run", "#a:collisionEnter", "#b:collisionEnter"]);
  expect(overlapping(store.getApi(), get("ghost"))).toEqual([]);
  edit("ghost", (e) => (e.collider = "body"));
  expect([run(), get("ghost").x]).toEqual([[], 300]);
});

test("an exit says what type of entity left, even one that is gone", () => {
  const entities = {
    a: at("sensor", 0, 0, { radius: 1 }),
    b: { ...wall(0, 0, 1, 1), type: "ice" },
  };
  const { store, run } = world({ ...entities, contacts: { type: "notes" } });
  run();
  store.notify("remove", "b");
  expect(store.update(1).at(-1)).toEqual({
    type: "#a:collisionExit",
    payload: { id: "b", type: "ice" },
  });
  expect(store.getEntity("contacts")).toEqual({ id: "contacts", type: "notes" });
});

test("a rider meets nothing on the way when its parent teleports", () => {
  const entities = {
    hero: { x: 0, y: 0 },
    sword: at("sensor", 0, 0, { radius: 1, parent: { id: "hero" } }),
    trap: at("sensor", 500, 0, { radius: 1 }),
  };
  const { run, edit, get } = stage([], entities, {
    systems: [collisionSystem(), attachmentSystem],
  });
  edit("hero", (hero) => teleport(hero, { x: 1000, y: 0 }));
  expect([run(3), get("sword").x]).toEqual([[], 1000]);
});

test("a query of a layer that the system does not list is refused", () => {
  const { store } = world({ a: { x: 0, y: 0, vx: 0, vy: 0 } }, { layers: { wall: [] } });
  const origin = { x: 0, y: 0 };
  expect(overlapping(store.getApi(), origin, ["wall"])).toEqual([]);
  expect(() => raycast(store.getApi(), origin, origin, ["wal"])).toThrow(/"wall".*"wal"/);
});
