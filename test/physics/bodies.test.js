import { createStore, sceneSystem, sealed, teleport } from "escapement";
import { createMap, tileLevel } from "escapement/maps";
import {
  applyForce,
  applyImpulse,
  applyTorque,
  massOf,
  overlappingBodies,
  physicsSystem,
  raycastBodies,
  touchingBodies,
} from "escapement/physics";
import { describe, expect, test } from "vitest";
import { GRAVITY, ball, crate, falling, floating, floor, stage } from "./stage.js";

const near = (value, expected, within) => expect(Math.abs(value - expected)).toBeLessThan(within);
const names = (events) => events.map(({ type, payload }) => `${type} ${payload.id}`);
const DOWN = [
  { x: 0, y: -500 },
  { x: 0, y: 500 },
];

describe("bodies", () => {
  test("a body falls by half of gravity times the time squared, in the game's units", () => {
    const { run, get } = stage({ a: ball(0, 0) });
    run(60);
    near(get("a").y, GRAVITY / 2, 3);
    near(get("a").vy, GRAVITY, 0.1);
  });

  test.each([
    ["circle", { radius: 10 }, -10],
    ["box", { width: 40, height: 30 }, -15],
    ["lying capsule", { width: 40, height: 12, capsule: true }, -6],
    ["standing capsule", { width: 12, height: 40, capsule: true, lockRotation: true }, -20],
    [
      "polygon",
      {
        outline: [
          { x: -20, y: 7 },
          { x: 0, y: -9 },
          { x: 20, y: 7 },
        ],
      },
      -7,
    ],
    ["compound", { shapes: [-20, 20].map((x) => ({ x, y: 8, radius: 5 })) }, -13],
  ])("a %s comes to rest on the floor, and then nothing changes", (_, shape, y) => {
    const { store, run, get } = stage({ floor, a: { body: "dynamic", x: 0, y: -60, ...shape } });
    expect(names(run(240))).toEqual(["#floor:collisionEnter a", "#a:collisionEnter floor"]);
    near(get("a").y, y, 0.5);
    const before = store.getState();
    run(5);
    expect(store.getState()).toBe(before);
  });

  test("a rule's writes take effect, also on a body that sleeps", () => {
    const { run, edit, get } = stage({ floor, a: crate(0, -10, { friction: 0 }) });
    run(200);
    edit("a", (a) => Object.assign(a, { x: 300, y: -200, rotation: 1, vx: 60, spin: 6 }));
    run();
    near(get("a").x, 301, 0.01);
    near(get("a").rotation, 1.1, 0.01);
    edit("a", (a) => Object.assign(a, { radius: 40 }));
    run(120);
    near(get("a").y, -40, 0.5);
    edit("a", (a) => Object.assign(a, { body: "fixed", y: -99 }));
    run(9);
    expect(get("a").y).toBe(-99);
    edit("a", (a) => Object.assign(a, { body: "dynamic", vx: 0, spin: 0 }));
    run(120);
    near(get("a").y, -40, 0.5);
  });

  test.each([
    ["is removed", (wall, api) => api.notify("remove", wall.id)],
    ["is moved", (wall) => (wall.x = 9000)],
    ["is switched off", (wall) => (wall.body = undefined)],
    ["loses the field", (wall) => delete wall.body],
    ["becomes a sensor", (wall) => Object.assign(wall, { sensor: true })],
  ])("a sleeper falls when its floor %s", (_, change) => {
    const { run, edit, get } = stage({ floor, a: crate(0, -10) });
    run(200);
    edit("floor", change);
    const exits = run(40).filter(({ type }) => type === "#a:collisionExit");
    expect(exits.map(({ payload }) => payload)).toEqual([{ id: "floor", type: "thing" }]);
    expect(get("a").y).toBeGreaterThan(100);
  });

  test("bounce, friction, damping, gravity and a locked rotation do as they say", () => {
    const { run, get } = stage({
      floor: { ...floor, friction: 0 },
      bouncy: ball(0, -135, { bounce: 0.8 }),
      slick: crate(200, -10, { vx: 100, friction: 0 }),
      rough: crate(600, -10, { vx: 100, friction: 1 }),
      damped: ball(0, -900, { vx: 100, damping: 1, gravityScale: 0 }),
      locked: crate(-200, -30, { rotation: 0.5, lockRotation: true }),
    });
    let highest = 0;
    run(35);
    run(25, () => (highest = Math.min(highest, get("bouncy").y + 10)));
    near(highest, -125 * 0.8 * 0.8, 10);
    near(get("slick").vx, 100, 0.1);
    near(get("rough").x, 600 + (100 * 100) / (2 * 0.5 * GRAVITY), 1.5);
    near(get("damped").vx, 100 / Math.E, 1);
    expect(get("damped").y).toBe(-900);
    near(get("locked").rotation, 0.5, 1e-5);
  });

  test("impulses, forces and torques follow the mass, and last one step", () => {
    const entities = {
      a: crate(0, 0),
      b: ball(0, 100, { mass: 2 }),
      c: crate(0, 200),
      d: crate(0, 300),
    };
    const { run, edit, get } = stage(entities, floating);
    expect([massOf(get("a")), massOf(get("b"))]).toEqual([400, 2]);
    const inertia = (400 * 800) / 12;
    edit("a", (_, api) => {
      applyImpulse(api, "a", { x: 4000, y: 0 });
      applyForce(api, "b", { x: 1200, y: 0 });
      applyTorque(api, "c", 60 * inertia);
      applyImpulse(api, "d", { x: inertia / 10, y: 0 }, { x: 0, y: 290 });
    });
    run(5);
    const results = [get("a").vx, get("b").vx, get("c").spin, get("d").spin];
    results.forEach((value, i) => near(value, [10, 10, 1, 1][i], 1e-3));
  });

  test.each([
    ["its speed", { vx: 60 }, () => {}],
    ["a rule", {}, (lift) => (lift.x += 1)],
  ])(
    "a kinematic body that %s moves carries a crate, and leaves it when it teleports",
    (_, fields, move) => {
      const lift = { ...floor, body: "kinematic", width: 200, ...fields };
      const { run, edit, get } = stage({ lift, a: crate(0, -10) });
      run();
      run(120, () => edit("lift", move));
      near(get("lift").x, 120.5, 1);
      near(get("a").x, 120, 6);
      edit("lift", (self) => teleport(self, { x: 2000, y: 20 }));
      run(30);
      near(get("a").vx, 60, 2);
      expect(get("a").y).toBeGreaterThan(50);
    },
  );

  test("a fast body does not pass through a thin plank", () => {
    const plank = crate(500, 0, { width: 2, height: 200 });
    const { run, get } = stage(
      { plank, shot: ball(0, 0, { radius: 2, vx: 9000, fast: true }) },
      floating,
    );
    run(10);
    expect(get("shot").x).toBeLessThan(get("plank").x + 1);
    expect(get("plank").vx).toBeGreaterThan(100);
  });

  test("layers say which bodies meet, and which a query finds", async () => {
    const layers = { ground: ["solid"], solid: [], ghost: [] };
    const { run, get, api } = stage(
      {
        floor: { ...floor, layer: "ground" },
        a: ball(0, -20, { layer: "solid" }),
        b: ball(0, -20, { layer: "ghost" }),
      },
      await physicsSystem({ gravity: { x: 0, y: GRAVITY }, layers }),
    );
    run(60);
    expect([get("a").y < 0, get("b").y > 100]).toEqual([true, true]);
    expect(raycastBodies(api, ...DOWN, ["ground"]).id).toBe("floor");
    expect(() => raycastBodies(api, ...DOWN, ["grund"])).toThrow('"grund"');
  });

  test("a map's walls stop bodies, and follow its edits", () => {
    const map = createMap({
      picture: "tiles",
      tileWidth: 20,
      layers: {
        Ground: [
          [0, 0, 0],
          [1, 1, 1],
        ],
      },
    });
    const level = tileLevel(map, { walls: [{ from: "Ground", body: "fixed" }] });
    const { store, run, get } = stage(
      { level: { type: "level" }, a: ball(30, -20, { radius: 5 }) },
      falling,
      { types: { level } },
    );
    run(200);
    near(get("a").y, 15, 0.5);
    store.notify("setTile", { layer: "Ground", column: 1, row: 1, tile: 0 });
    run(60);
    expect(get("a").y).toBeGreaterThan(100);
  });

  test("a sealed body that is kept through a scene switch goes on, and hears that its floor went", () => {
    const scenes = sceneSystem(
      { one: () => [{ id: "floor", type: "wall", ...floor }], two: () => [] },
      { keep: ["thing"] },
    );
    const entities = { scene: { type: "scene", name: "one" }, a: ball(0, -10) };
    const { store, run } = stage(entities, falling, {
      types: { thing: sealed },
      systems: [scenes, falling],
    });
    run(10);
    store.notify("scene", "two");
    expect(names(run(2))).toEqual(["#a:collisionExit floor"]);
  });

  test("a field named body or joint that is the game's own is left alone", () => {
    const entities = {
      snake: { type: "snake", body: [1] },
      mail: { type: "mail", body: "Hello", joint: "knee" },
    };
    const store = createStore({ mode: "batched", systems: [falling], entities });
    store.update(1 / 60);
    expect(["snake", "mail"].map(store.getEntity)).toEqual(
      Object.entries(entities).map(([id, entity]) => ({ id, ...entity })),
    );
  });
});

describe("events and queries", () => {
  test.each([100, 400, 3000])(
    "a hit at %d has its normal, its place, its speed and its force",
    (speed) => {
      const { run } = stage({ floor, a: ball(50, -100, { vy: speed, mass: 3 }) }, floating);
      const [ofFloor, ofBall] = run(70).map(({ payload }) => payload);
      expect(ofBall).toMatchObject({ id: "floor", type: "thing", nx: 0, ny: -1 });
      expect(ofFloor).toMatchObject({ id: "a", nx: 0, ny: 1, force: ofBall.force });
      near(ofBall.x, 50, 0.1);
      near(ofBall.y, 0, 7);
      near(ofBall.speed, speed, 1);
      near(ofBall.force, 3 * speed * 60, 200);
    },
  );

  test.each(["dynamic", "kinematic"])(
    "a fixed sensor notices a %s body, and does not stop it",
    (body) => {
      const gate = crate(100, 0, { body: "fixed", sensor: true });
      const { run, get } = stage({ gate, a: ball(0, 0, { body, vx: 200 }) }, floating);
      const events = run(60).filter(({ type }) => type.startsWith("#gate"));
      expect(names(events)).toEqual(["#gate:collisionEnter a", "#gate:collisionExit a"]);
      expect(events[0].payload).toMatchObject({ force: 0, nx: 1 });
      near(get("a").x, 200, 0.1);
    },
  );

  test("a body that is reshaped stays in touch, and one that takes another's id meets the floor anew", () => {
    const { store, run, edit, api } = stage({ floor, a: crate(0, -10) });
    run(200);
    edit("a", (a) => (a.width = 30));
    expect([names(run(3)), touchingBodies(api, "floor")]).toEqual([[], ["a"]]);
    store.notify("remove", "a");
    store.notify("add", { id: "a", type: "other", ...crate(0, -10) });
    expect(run(3).map(({ type, payload }) => `${type} ${payload.type}`)).toEqual([
      "#floor:collisionExit thing",
      "#floor:collisionEnter other",
      "#a:collisionEnter thing",
    ]);
  });

  test.each([0, 1])("queries find bodies after %d ticks", (ticks) => {
    const { store, run, api } = stage({ floor, b: ball(0, -100), a: crate(15, -300) }, floating);
    run(ticks);
    expect(raycastBodies(api, ...DOWN)).toMatchObject({
      id: "b",
      x: 0,
      y: expect.closeTo(-110, 2),
      ny: expect.closeTo(-1),
    });
    expect(raycastBodies(api, { x: 0, y: -100 }, DOWN[1]).id).toBe("floor");
    expect(raycastBodies(api, DOWN[0], { x: 0, y: -111 })).toBeUndefined();
    expect(overlappingBodies(api, { x: 20, y: -305 })).toEqual(["a"]);
    expect(overlappingBodies(api, { x: 0, y: -200, radius: 150 })).toEqual(["b", "a"]);
    expect(
      overlappingBodies(api, { x: 0, y: -200, width: 300, height: 4, rotation: Math.PI / 2 }),
    ).toEqual(["b"]);
    store.notify("remove", "b");
    store.update();
    expect(raycastBodies(api, ...DOWN).id).toBe("floor");
  });

  test("a query finds a fast body where the last step left it", () => {
    const { run, get, api } = stage({ a: ball(0, 0, { vx: 6000 }) }, floating);
    run(3);
    expect(overlappingBodies(api, { x: get("a").x, y: 0 })).toEqual(["a"]);
  });
});

describe("joints", () => {
  const hang = (joint, a = crate(100, 0), system = falling) =>
    stage({ a, joint: { a: "a", ...joint } }, system);
  const reach = ({ x, y }) => Math.hypot(x, y);

  test("a pin keeps its point, and stops at its limits, which count from the start", () => {
    const joint = { joint: "pin", anchorA: { x: 0, y: 100 }, limits: { min: -0.1, max: 0.5 } };
    const { run, get } = hang(joint, crate(100, 0, { rotation: Math.PI / 2 }));
    run(120);
    near(reach(get("a")), 100, 0.5);
    near(get("a").rotation, Math.PI / 2 + 0.5, 0.02);
  });

  test("a motor has its speed, can be reversed, and gives no more than its force", () => {
    const { run, edit, get } = hang({ joint: "pin", motor: { speed: 3 } });
    run(5);
    near(get("a").spin, 3, 0.01);
    edit("joint", (joint) => (joint.motor = { speed: -3, force: (400 * 800) / 12 }));
    run(60);
    near(get("a").spin, 2, 0.05);
  });

  test("a slider runs along its axis to its limit, at the angle that it had", () => {
    const joint = { joint: "slider", axis: { x: 3, y: 4 }, limits: { min: 0, max: 50 } };
    const { run, get } = hang(joint, crate(100, 0, { rotation: 0.3 }));
    run(120);
    near(get("a").x, 130, 0.5);
    near(get("a").y, 40, 0.5);
    near(get("a").rotation, 0.3, 0.01);
  });

  test("a rope is slack until its length, and a spring stretches by weight over stiffness", () => {
    const rope = hang({ joint: "rope", anchorB: { x: 0, y: 0 }, length: 200 }, crate(0, 10));
    const spring = hang({ joint: "spring", stiffness: 8000, damping: 3000 }, crate(0, 1));
    rope.run(120);
    spring.run(240);
    near(rope.get("a").y, 200, 0.5);
    near(spring.get("a").y, 1 + (400 * GRAVITY) / 8000, 1);
  });

  test("a weld holds two as they stood, waits while one is off, and goes when one is removed", () => {
    const weld = { joint: "weld", a: "a", b: "b" };
    const { store, run, edit, get } = stage({
      weld,
      a: crate(15, 0, { rotation: 0.4 }),
      b: crate(0, 0, { body: "fixed", rotation: -1 }),
    });
    expect(run(60)).toEqual([]);
    near(get("a").y, 0, 0.5);
    near(get("a").rotation, 0.4, 0.02);
    edit("b", (b) => (b.body = undefined));
    run(10);
    expect(get("a").y).toBeGreaterThan(10);
    edit("b", (b) => (b.body = "fixed"));
    run(60);
    near(get("a").y, 0, 0.5);
    store.notify("remove", "b");
    run(30);
    expect([get("weld"), get("a").y > 100]).toEqual([undefined, true]);
  });

  test("a joint may be added before its body, in one update", () => {
    const { run, edit, get } = stage({ floor });
    edit("floor", (_, api) => {
      api.notify("add", { type: "pin", joint: "pin", a: "late" });
      api.notify("add", { id: "late", type: "thing", ...ball(0, -300) });
    });
    run(30);
    near(get("late").y, -300, 0.5);
  });
});

describe("changes in the middle of play", () => {
  test("a wheel that is pinned to a body which it already touches turns freely", () => {
    const { store, run, get } = stage(
      { car: crate(0, 0, { body: "fixed" }), wheel: ball(0, 19) },
      floating,
    );
    run();
    store.notify("add", {
      type: "axle",
      joint: "pin",
      a: "wheel",
      b: "car",
      motor: { speed: 5, force: 1e6 },
    });
    expect(names(run(30))).toContain("#wheel:collisionExit car");
    near(get("wheel").spin, 5, 0.01);
  });

  test("a body that is locked stops turning", () => {
    const { run, edit, get } = stage(
      { a: crate(0, 0, { spin: 3 }), b: crate(0, 99, { spin: 3, lockRotation: true }) },
      floating,
    );
    run(10);
    edit("a", (a) => (a.lockRotation = true));
    run(10);
    near(get("a").rotation, 0.5, 0.01);
    expect(get("b").rotation).toBe(0);
  });

  test("a slow motor, and a slow body that may not sleep, go on", () => {
    const pin = { joint: "pin", a: "a", motor: { speed: 0.1 } };
    const { run, get } = stage(
      { a: crate(0, 0), pin, b: ball(0, 99, { vx: 1, canSleep: false }) },
      floating,
    );
    run(180);
    near(get("a").rotation, 0.3, 0.01);
    near(get("b").x, 3, 0.01);
  });

  test.each([{}, { body: undefined }])(
    "an entity like %o that becomes the first body feels an impulse at once",
    (fields) => {
      const { run, edit, get } = stage(
        { a: { x: 0, y: 0, radius: 5, mass: 1, ...fields } },
        floating,
      );
      edit("a", (a, api) => {
        a.body = "dynamic";
        applyImpulse(api, "a", { x: 50, y: 0 });
      });
      run(3);
      near(get("a").vx, 50, 0.01);
    },
  );

  test("a body that takes another's id gets neither its impulse nor its joint", () => {
    const { run, edit, get } = stage({ a: ball(0, 0), pin: { joint: "pin", a: "a" } }, floating);
    run();
    edit("pin", (_, api) => {
      applyImpulse(api, "a", { x: 9999, y: 0 });
      api.notify("remove", "a");
      api.notify("add", { id: "a", type: "thing", ...ball(500, 0) });
    });
    run(5);
    expect([get("a").x, get("pin")]).toEqual([500, undefined]);
  });

  test("a query works before the system has ever run", () => {
    const { store, api } = stage({});
    store.setState(stage({ floor }).store.getState());
    expect(raycastBodies(api, ...DOWN).id).toBe("floor");
  });

  test.each([
    ["inbox", { pushes: null }],
    ["inbox", { removed: [1], pushes: [["force", "a", null]] }],
    ["contacts", { pairs: '"a","floor\n' }],
  ])("a damaged %s does not stop the store", (name, damage) => {
    const { store, run, edit, get } = stage({ floor, a: crate(0, -10) });
    run(5);
    const id = `escapement/physics/${name}`;
    store.setState({ ...store.getState(), [id]: { ...get(id), ...damage } });
    edit("a", (a) => (a.height = 40));
    run(90);
    near(get("a").y, -20, 0.5);
  });
});
