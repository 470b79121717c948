// Rigid bodies, beside a bare Rapier step and Matter on the same scenes. The three take turns.
import RAPIER from "@dimforge/rapier2d-deterministic-compat";
import { createStore, createTimeline } from "escapement";
import { physicsSystem } from "escapement/physics";
import Matter from "matter-js";
import { spreadOf } from "./report.js";

const DT = 1 / 60;
const GRAVITY = { x: 0, y: 900 };
const system = await physicsSystem({ gravity: GRAVITY });

const wall = (x, y, width, height) => ({ body: "fixed", x, y, width, height });
const many = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const bin = [wall(300, 820, 800, 40), wall(-20, 0, 40, 1700), wall(620, 0, 40, 1700)];
const paddle = { body: "kinematic", x: 300, y: 690, width: 180, height: 16, spin: 1.5 };
const heap = (count) =>
  many(count, (i) => ({
    body: "dynamic",
    x: 25 + 23 * (i % 25) + (i % 3),
    y: 580 - 23 * Math.floor(i / 25),
    ...(i % 2 ? { radius: 10 } : { width: 20, height: 20 }),
  }));
const shelf = [wall(31_000, 820, 60_000, 40)];
const sleepers = many(2000, (i) => ({
  body: "dynamic",
  x: 1100 + 25 * i,
  y: 790,
  width: 20,
  height: 20,
}));
const walls = many(5000, (i) => wall(1000 + 30 * (i % 100), 30 * Math.floor(i / 100), 20, 20));
const few = [...bin, { ...paddle, y: 790, width: 560, spin: 0.3 }, ...heap(50)];

function ours(scene, hasTimeline) {
  const entities = Object.fromEntries(
    scene.map((body, i) => [`b${i}`, { type: "thing", ...body }]),
  );
  const store = createStore({ mode: "batched", systems: [system], entities });
  const timeline = hasTimeline ? createTimeline(store) : undefined;
  const heights = () => scene.map((_, i) => store.getEntity(`b${i}`).y);
  return { store, timeline, tick: () => store.update(DT), heights };
}

function bare(scene) {
  const world = new RAPIER.World(GRAVITY);
  world.lengthUnit = 50;
  const kinds = { dynamic: "dynamic", fixed: "fixed", kinematic: "kinematicVelocityBased" };
  const bodies = scene.map(({ body, x, y, radius, width, height, spin = 0 }) => {
    const made = world.createRigidBody(
      RAPIER.RigidBodyDesc[kinds[body]]().setTranslation(x, y).setAngvel(spin),
    );
    const { ColliderDesc } = RAPIER;
    world.createCollider(
      radius ? ColliderDesc.ball(radius) : ColliderDesc.cuboid(width / 2, height / 2),
      made,
    );
    return made;
  });
  return { tick: () => world.step(), heights: () => bodies.map((body) => body.translation().y) };
}

function matter(scene) {
  const { Bodies, Body, Composite, Engine } = Matter;
  const engine = Engine.create({ enableSleeping: false, gravity: { ...GRAVITY, scale: 1e-6 } });
  const bodies = scene.map(({ body, x, y, radius, width, height }) => {
    const options = { isStatic: body !== "dynamic" };
    return radius
      ? Bodies.circle(x, y, radius, options)
      : Bodies.rectangle(x, y, width, height, options);
  });
  Composite.add(engine.world, bodies);
  const turning = bodies[scene.indexOf(paddle)];
  function tick() {
    Body.rotate(turning, paddle.spin * DT, undefined, true);
    Engine.update(engine, 1000 * DT);
  }
  return { tick, heights: () => bodies.map(({ position }) => position.y) };
}

function timed(work) {
  const started = performance.now();
  work();
  return performance.now() - started;
}

/** The mean tick over 720, which holds a whole number of checkpoints. */
function race(runners) {
  const totals = runners.map(() => 0);
  for (let round = -4; round < 12; round++) {
    runners.forEach(({ tick }, i) => {
      const time = timed(() => many(60, tick));
      if (round >= 0) totals[i] += time / 720;
    });
  }
  return totals;
}

const stirred = [...bin, paddle, ...heap(500)];
const runners = [ours(stirred), bare(stirred), matter(stirred), ours(stirred, true)];
const [our, rapier, their] = race(runners);
for (const { heights } of runners) {
  const { median } = spreadOf(heights());
  if (!(median > 550 && median < 780))
    throw new Error(`A heap lies at ${median}, and not in its bin.`);
}
const { store, timeline } = runners[3];
const moving = stirred.filter((_, i) => store.getEntity(`b${i}`).vy !== 0).length;
if (moving < 490) throw new Error(`Only ${moving} bodies are awake.`);
const [kept, bytes, { last }] = [timeline.last - timeline.first, timeline.bytes, timeline];
const seeks = many(100, (i) => timed(() => timeline.seek(last - 5 * i - 1)));
const jumps = many(40, (i) => {
  timeline.seek(last - 500 - i);
  return timed(() => store.update(DT));
});

const loose = many(500, (i) => ({ body: "dynamic", x: 30 * i, y: 0, radius: 10 }));
const [ourLoose, bareLoose] = race([ours(loose), bare(loose)]);

const quiet = [few, [...few, ...shelf, ...sleepers], [...few, ...walls]];
const [alone, withSleepers, withWalls, , bareSleepers, bareWalls, asleep] = race([
  ...quiet.map((scene) => ours(scene)),
  ...quiet.map(bare),
  ours([...shelf, ...sleepers]),
]);

console.log(
  JSON.stringify([
    ["500 bodies awake: a tick, ms", our],
    ["500 bodies awake: a bare Rapier step, ms", rapier],
    ["500 bodies awake: Matter, ms", their],
    ["500 bodies awake: a tick / a bare step", our / rapier, { atMost: 2 }],
    ["500 bodies awake: ticks in the default timeline", kept, { atLeast: 600 }],
    ["500 bodies awake: MiB in that timeline", bytes / 2 ** 20],
    ["500 bodies awake: the worst seek of five ticks, ms", Math.max(...seeks), { atMost: 16 }],
    ["500 bodies awake: the worst tick after a jump, ms", Math.max(...jumps)],
    ["500 bodies that touch nothing: a tick, ms", ourLoose],
    ["500 bodies that touch nothing: a tick / a bare step", ourLoose / bareLoose],
    ["50 bodies awake: a tick, ms", alone],
    ["and 2,000 asleep: a tick, ms", withSleepers],
    ["and 2,000 asleep: a bare step, ms", bareSleepers],
    ["and 5,000 walls: a tick, ms", withWalls],
    ["and 5,000 walls: a bare step, ms", bareWalls],
    ["2,000 asleep, and none awake: a tick, ms", asleep],
  ]),
);
