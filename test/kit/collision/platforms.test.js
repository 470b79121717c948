import {
  collisionSystem,
  dropThrough,
  inputSystem,
  motion,
  overlapping,
  raycast,
  runAndJump,
  touching,
} from "escapement";
import { describe, expect, test } from "vitest";
import { body, moving, play, polygon, wall } from "./stage.js";

const gravity = 1500;
const near = (value) => expect.closeTo(value, 1);
const ledge = (x, y) => wall(x, y, 200, 10, { collider: "ledge" });

describe.each([{ width: 32, height: 32 }, { radius: 16 }])("a body of %o", (shape) => {
  const hero = (x, y, more) => body(x, y, { ...shape, gravity, ...more });

  test("passes a ledge from below and from the side, lands on it, and drops through", () => {
    const types = { mover: [motion, { drop: dropThrough }] };
    const { run, store, events } = play(
      {
        floor: wall(0, 205, 900, 10),
        ledge: ledge(0, 5),
        hero: hero(0, 60, { vy: -700 }),
        shot: body(-200, 0, { ...shape, vx: 900 }),
      },
      { types },
    );
    expect(run(90)).toMatchObject({ hero: { y: near(-16), grounded: true }, shot: { vx: 900 } });
    expect(events.filter((type) => type === "#ledge:collisionEnter")).toHaveLength(1);
    for (let i = 0; i < 2; i++) {
      store.notify("#hero:drop");
      expect(run(60).hero).toMatchObject({ y: near(184), grounded: true });
    }
  });

  test.each([
    ["lift", 90, 0],
    ["lift", -60, -300],
    ["lift", 30, 900],
    ["ledge", 90, 400],
    ["ledge", 0, -90],
  ])("rides a %s that goes at %i, %i", (collider, vx, vy) => {
    const lift = moving(wall(0, 5, 100, 10, { collider }), vx, vy);
    const { run } = play({
      lift,
      crate: hero(10, -16, { mass: 1 }),
      top: hero(10, -48, { mass: 9 }),
    });
    const { lift: start, top } = run(30);
    run(60, (state) => {
      expect([state.crate.x - state.lift.x, state.crate.y - state.lift.y]).toEqual([
        near(10),
        near(-21),
      ]);
      expect(state.top).toMatchObject({ x: near(top.x - start.x + state.lift.x), grounded: true });
    });
  });

  const hills = {
    low: wall(-100, 50, 200, 100),
    gentle: polygon(0, 0, [
      [0, 0],
      [100, -30],
      [100, 100],
      [0, 100],
    ]),
    steep: polygon(100, -30, [
      [0, 0],
      [0, 99],
      [60, 99],
      [60, -60],
    ]),
    top: wall(190, -40, 60, 100),
    down: polygon(220, -90, [
      [0, 0],
      [90, 90],
      [0, 90],
    ]),
    far: wall(400, 50, 600, 100),
  };

  test.each([50, 130, 270])("stands still on a slope at %i", (x) => {
    const { run } = play({ ...hills, hero: hero(x, -150) });
    const landed = run(60).hero;
    expect(landed).toMatchObject({ x, vx: 0, vy: 0, grounded: true });
    expect(run(60).hero).toMatchObject({ x, y: expect.closeTo(landed.y, 6), grounded: true });
  });

  test.each([
    [-50, 60],
    [-50, 480],
    [430, -60],
    [430, -480],
  ])("walks from %i over slopes and their joins at %i, grounded in every tick", (x, vx) => {
    const { run } = play({ ...hills, hero: hero(x, -16, { drive: { vx } }) });
    const end = run((480 * 60) / Math.abs(vx), ({ hero }) => expect(hero.grounded).toBe(true)).hero;
    expect(end).toMatchObject({ x: near(x + 480 * Math.sign(vx)), y: near(-16) });
  });
});

test("a polygon is a sensor, and is found by queries", () => {
  const cone = polygon(
    100,
    0,
    [
      [0, 0],
      [100, -50],
      [100, 50],
    ],
    "sensor",
  );
  const { run, store } = play({
    cone,
    a: body(120, 40, { radius: 5 }),
    b: body(190, 40, { radius: 5 }),
  });
  const api = store.getApi();
  run(1);
  expect(touching(api, "cone")).toEqual(["b"]);
  expect([110, 190].map((x) => overlapping(api, { x, y: -20 }))).toEqual([[], ["cone"]]);
  expect(raycast(api, { x: 0, y: -20 }, { x: 300, y: -20 })).toMatchObject({
    id: "cone",
    x: near(140),
    nx: near(-0.447),
    ny: near(-0.894),
  });
});

test.each([
  [
    [
      [0, 0],
      [9, 9],
    ],
  ],
  [
    [
      [0, 0],
      [5, 5],
      [9, 9],
    ],
  ],
  [
    [
      [0, 0],
      [9, 0],
      [2, 2],
      [0, 9],
    ],
  ],
  [
    [
      [0, 0],
      [9, 9],
      [9, 0],
      [0, 9],
    ],
  ],
  [
    [
      [0, 0],
      [9, NaN],
      [0, 9],
    ],
  ],
])("the outline %j is refused", (corners) => {
  expect(() => play({ a: polygon(0, 0, corners) })).toThrow(/"a".*outline.*convex/);
});

describe("runAndJump", () => {
  function runner(options, x = 0, y = -16) {
    const game = play(
      {
        floor: wall(0, 50, 400, 100),
        post: wall(-220, 0, 40, 900),
        hero: body(x, y, { type: "hero", gravity }),
      },
      { types: { hero: [runAndJump(options), motion] }, systems: [inputSystem, collisionSystem()] },
    );
    const set = (name, value) => game.store.notify("input", { name, value });
    game.run(1);
    return { set, run: (ticks) => game.run(ticks).hero };
  }

  test("it speeds up, stops, and knows which side a wall is on", () => {
    const { set, run } = runner({ speed: 200, acceleration: 1200 });
    set("run", -1);
    expect([run(5).vx, run(10).vx]).toEqual([near(-100), -200]);
    expect(run(60)).toMatchObject({ x: near(-184), wallSide: -1 });
    set("run", 1);
    expect(run(10).wallSide).toBe(0);
    set("run", 0);
    expect(run(10).vx).toBe(0);
  });

  test("letting go cuts a jump short", () => {
    const { set, run } = runner({ jumpSpeed: 600, cut: 0.5 });
    set("jump", 1);
    expect(run(4).vy).toBe(-500);
    set("jump", 0);
    expect(run(1).vy).toBe(-225);
  });

  test.each([
    [4, true],
    [9, false],
  ])("%i ticks after an edge, a jump is forgiven: %s", (ticks, isForgiven) => {
    const { set, run } = runner({ acceleration: Infinity }, 215);
    set("run", 1);
    run(ticks);
    set("jump", 1);
    expect(run(1).vy < 0).toBe(isForgiven);
  });

  test.each([
    [-18, true],
    [-80, false],
  ])("a jump in the air at %i waits for the ground: %s", (y, waits) => {
    const { set, run } = runner({}, 0, y);
    set("jump", 1);
    expect(run(25).y < -50).toBe(waits);
  });

  test("it makes as many jumps as it may", () => {
    const { set, run } = runner({ jumps: 2 });
    const speeds = [0, 1, 2].map(() => {
      set("jump", 1);
      const { vy } = run(1);
      set("jump", 0);
      run(9);
      return vy === -575;
    });
    expect(speeds).toEqual([true, true, false]);
  });
});
