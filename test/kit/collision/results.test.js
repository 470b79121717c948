import * as engine from "escapement";
import { expect, test } from "vitest";
import released from "./released-hashes.json" with { type: "json" };
import { playScene, randomFrom } from "./scenes.js";
import { body, forEachShapeAndTurn, moving, play, tiles, wall } from "./stage.js";

const pull = { vy: 1500 };
const near = (value, by = 0.01) =>
  expect.toSatisfy((got) => Math.abs(got - value) <= by, `near ${value}`);

test("still walls, sensors and bodies without mass give the hashes that 0.1.0 gave", () => {
  const play = (seed) => playScene(engine, seed, seed % 10 ? "in-place" : "draft").at(-1);
  expect(released.map((_, seed) => play(seed))).toEqual(released);
});

forEachShapeAndTurn("walls", (play, shape, turns) => {
  test.each([
    ["from within", ["########", "", "########"], {}],
    ["from outside", ["  ######", "", "  ######"], {}],
    ["from the floor before it", ["  ######", "", "########"], { pull }],
  ])("a body passes a corridor of its own size, %s", (_, rows, more) => {
    const hero = body(16, 48, { ...shape, drive: { vx: 120 }, ...more });
    const { run } = play({ ...tiles(rows), hero });
    expect(run(60).hero).toMatchObject({ x: near(136), y: near(48) });
  });

  test("a fast wall takes a body along, and both hear of it", () => {
    const mallet = moving(wall(0, 0, 10, 100), 3600, 0);
    const { run, events } = play({ mallet, puck: body(30, 0, shape) });
    expect(run(1).puck.x).toEqual(near(81));
    expect(events).toEqual(
      expect.arrayContaining(["#puck:collisionEnter", "#mallet:collisionEnter"]),
    );
  });

  test.each([60, 900])(
    "a wall that closes at %i leaves a body on its side, and crushes it once",
    (speed) => {
      const block = moving(wall(-20, 0, 100, 100), speed, 0);
      const { run, events } = play({
        fixed: wall(100, 0, 4, 400),
        block,
        hero: body(50, 0, shape),
      });
      const { hero } = run(6000 / speed, ({ hero }) => expect(hero.x).toBeLessThan(82.001));
      expect(hero).toMatchObject({ x: near(82), y: near(0) });
      expect(events.filter((type) => type.endsWith("crushed"))).toEqual(["#hero:crushed"]);
    },
  );

  test.each([70, 94, 96, 111])(
    "a body that is sunk in tiles at %i leaves as from one wall",
    (x) => {
      for (const y of [55, 70, 90]) {
        const rows = ["", "", ...Array(4).fill("#".repeat(9))];
        const { run } = play({ ...tiles(rows), hero: body(x, y, { ...shape, drive: { vx: 60 } }) });
        expect(run(1).hero).toMatchObject({ x: near(x + 1), y: near(48), vx: near(60) });
      }
    },
  );

  test("a body that is sunk in a corner of tiles leaves it both ways", () => {
    const { run } = play({ ...tiles(["#", "#", "#", "#####"]), hero: body(42, 84, shape) });
    expect(run(1).hero).toMatchObject({ x: near(48), y: near(80) });
  });

  test("a body stays on a wall that draws back", () => {
    const { run, events } = play({
      lift: moving(wall(0, 8, 100, 16), 0, 60),
      hero: body(0, -16, { ...shape, pull }),
    });
    run(20);
    events.length = 0;
    run(100, ({ hero, lift }) => {
      expect([lift.y - hero.y, hero.grounded]).toEqual([near(24), turns === 0]);
    });
    expect(events).not.toContain("#hero:collisionExit");
  });

  test.each([0.5, 0.9])("a ball that keeps %f of its speed comes to rest", (bounce) => {
    const { run } = play({
      floor: wall(0, 16, 400, 32),
      ball: body(0, -60, { ...shape, bounce, pull }),
    });
    run(400);
    run(3, ({ ball }) => expect(ball).toMatchObject({ y: near(-16), vy: near(0, 1e-9) }));
  });
});

forEachShapeAndTurn("bodies with a mass", (play, shape, turns) => {
  test.each([100, 1500, 30_000])("one at %i hands its speed down a row", (vx) => {
    const ball = (x, more) => body(x, 0, { ...shape, mass: 1, bounce: 1, ...more });
    const { run } = play({
      last: ball(164),
      middle: ball(132),
      first: ball(100),
      cue: ball(0, { vx }),
    });
    const { cue, first, middle, last } = run(60);
    expect([cue.vx, first.vx, middle.vx, last.vx]).toEqual([0, 0, 0, vx].map((v) => near(v)));
    expect(cue.x < first.x && first.x < middle.x && middle.x < last.x).toBe(true);
  });

  test.each([[[1, 1, 1, 1, 1]], [[1, 100, 1, 1000]], [Array(30).fill(1)]])(
    "a stack of %j stands",
    (masses) => {
      const crates = masses.map((mass, i) => [
        `c${i}`,
        body(0, -16 - 33 * i, { ...shape, mass, pull }),
      ]);
      const { run } = play({
        floor: wall(0, 16, 400, 32),
        ...Object.fromEntries(crates.reverse()),
      });
      run(60);
      run(3, (state) =>
        masses.forEach((_, i) =>
          expect(state[`c${i}`]).toMatchObject({
            y: near(-16 - 32 * i),
            vy: near(0),
            grounded: turns === 0,
          }),
        ),
      );
    },
  );

  test.each([200, 4000])(
    "a heavy hero at %i stops behind the crates that it pushed to a wall",
    (vx) => {
      const crate = (x) => body(x, 0, { ...shape, mass: 1 });
      const hero = body(0, 0, { ...shape, mass: 1000, drive: { vx } });
      const { run } = play({ wall: wall(200, 0, 8, 400), a: crate(60), b: crate(100), hero });
      const { a, b, hero: end } = run(120);
      expect([end.x, a.x, b.x]).toEqual([116, 148, 180].map((x) => near(x)));
    },
  );

  test("a fast wall drives a row of them before it", () => {
    const crate = (x) => body(x, 0, { ...shape, mass: 1 });
    const ram = moving(wall(0, 0, 8, 400), 6000, 0);
    const { a, b, c } = play({ ram, a: crate(30), b: crate(80), c: crate(130) }).run(2);
    expect([a.x, b.x, c.x]).toEqual([220, 252, 284].map((x) => near(x)));
  });
});

test("a hero walks over a row of crates without catching on them", () => {
  const crates = [0, 1, 2, 3].map((i) => [`c${i}`, body(32 * i, -16, { mass: 1, gravity: 1500 })]);
  const hero = body(0, -48, { mass: 5, gravity: 1500, drive: { vx: 90 } });
  const { run } = play({ floor: wall(0, 16, 900, 32), ...Object.fromEntries(crates), hero });
  const state = run(60, ({ hero }) => expect(hero.grounded).toBe(true));
  expect([state.hero.x, state.hero.y, state.c3.x]).toEqual([near(90), near(-48), near(96)]);
});

test("no body ends a tick deep in a still wall, or beyond one", () => {
  const runs = Number(process.env.RUNS ?? 40);
  for (let seed = 0; seed < runs; seed++) {
    const random = randomFrom(seed);
    const entities = {
      north: wall(0, -200, 402, 1),
      south: wall(0, 200, 402, 1),
      west: wall(-200, 0, 1, 402),
      east: wall(200, 0, 1, 402),
      post: wall(0, 0, 30, 30),
      ram: moving(wall(random(-99, 99), -260, 90, 50), random(-200, 200), random(100, 3000)),
    };
    const ids = Array.from({ length: 12 }, (_, i) => `b${i}`);
    ids.forEach((id, i) => {
      const speed = random() < 0.3 ? 20_000 : 500;
      entities[id] = body(-150 + (i % 6) * 60, i < 6 ? -90 : 90, {
        ...(i % 2 ? { radius: random(2, 20) } : { width: random(4, 40), height: random(4, 40) }),
        ...(i % 4 && { mass: random(0.1, 100) }),
        vx: random(-speed, speed),
        vy: random(-speed, speed),
        gravity: random(0, 2000),
        bounce: random() < 0.5 ? 0 : random(),
      });
    });
    play(entities).run(60, (state, tick) => {
      for (const id of ids) {
        const { x, y, radius = 0, width = 0, height = 0 } = state[id];
        const beyond = Math.max(Math.abs(x) + width / 2, Math.abs(y) + height / 2) + radius - 199.5;
        const out = [Math.abs(x) - width / 2 - 15, Math.abs(y) - height / 2 - 15];
        const gap = (Math.min(...out) > 0 ? Math.hypot(...out) : Math.max(...out)) - radius;
        if (!(beyond < 0.01 && gap > -0.01))
          expect.fail(`Seed ${seed}, tick ${tick}: ${JSON.stringify(state[id])}`);
      }
    });
  }
});
