// A scene with stacks, each joint, sleep, fast bodies, and bodies that come and go.
import { pick, randomRange } from "escapement";
import { applyForce, applyImpulse, physicsSystem, raycastBodies } from "escapement/physics";

const box = (x, y, width, height, more) => ({
  type: "thing",
  body: "dynamic",
  x,
  y,
  width,
  height,
  ...more,
});
const WEDGE = [
  { x: -14, y: 10 },
  { x: 14, y: 10 },
  { x: 0, y: -14 },
];
const FORMS = [
  { radius: 9, bounce: 0.5 },
  { outline: WEDGE },
  { width: 30, height: 12, capsule: true },
  {
    shapes: [
      { width: 30, height: 8 },
      { radius: 7, x: 15 },
    ],
  },
];

const entities = {
  keeper: { type: "keeper", enters: 0, exits: 0, force: 0, sight: 0 },
  floor: box(400, 600, 2000, 40, { body: "fixed" }),
  gate: box(400, 540, 60, 80, { body: "fixed", sensor: true }),
  lift: box(900, 500, 80, 10, { type: "lift", body: "kinematic", vy: -40 }),
  rider: box(900, 480, 20, 20),
  sleeper: box(-400, 570, 20, 20),
  arm: box(600, 300, 80, 10),
  pin: { type: "joint", joint: "pin", a: "arm", motor: { speed: 2 } },
  tip: box(650, 300, 14, 14),
  weld: { type: "joint", joint: "weld", a: "tip", b: "arm" },
  bob: box(760, 200, 14, 14),
  rope: { type: "joint", joint: "rope", a: "bob", anchorB: { x: 720, y: 200 } },
  yoyo: box(500, 200, 14, 14),
  spring: { type: "joint", joint: "spring", a: "yoyo", length: 20, stiffness: 4000 },
  bolt: box(50, 200, 14, 14),
  slider: {
    type: "joint",
    joint: "slider",
    a: "bolt",
    axis: { x: 1, y: 1 },
    limits: { min: 0, max: 50 },
  },
};
for (let i = 0; i < 8; i++) entities[`crate${i}`] = box(200, 570 - 20 * i, 20, 20);

const keeper = {
  update(self, _, api) {
    const { tick } = api;
    if (tick % 17 === 0) {
      const x = randomRange(api, 330, 950);
      api.notify("add", {
        type: "litter",
        body: "dynamic",
        x,
        y: 350,
        age: 0,
        ...pick(api, FORMS),
      });
    }
    if (tick % 150 === 130) api.notify("shoot", 560);
    if (tick % 90 === 45) api.notify("add", box(300, 500, 60, 4, { id: "shelf", body: "fixed" }));
    if (tick % 90 === 80) api.notify("remove", "shelf");
    if (tick % 200 === 170) applyImpulse(api, "sleeper", { x: 0, y: -60_000 });
    if (tick % 40 < 10) applyForce(api, "bob", { x: 50_000, y: 0 });
    self.sight = raycastBodies(api, { x: 400, y: 0 }, { x: 420, y: 700 })?.y ?? 0;
  },
  shoot(_, y, api) {
    api.notify("add", {
      type: "litter",
      body: "dynamic",
      fast: true,
      x: 0,
      y,
      radius: 4,
      vx: 6000,
      age: 0,
    });
  },
};

export async function createYard(options) {
  const physics = await physicsSystem({ gravity: { x: 0, y: 900 }, ...options });
  const tally = {
    collisionEnter(state, { force }) {
      state.keeper.enters++;
      state.keeper.force += force;
    },
    collisionExit: (state) => state.keeper.exits++,
  };
  const types = {
    keeper,
    lift: {
      update(lift) {
        if (lift.y < 450 || lift.y > 500) lift.vy = 40 * Math.sign(475 - lift.y);
      },
    },
    litter: {
      update(litter, _, api) {
        if (++litter.age === 30) litter.spin = 5;
        if (litter.age > 110) api.notify("remove", litter.id);
      },
    },
  };
  return { mode: "batched", seed: 19, types, entities, systems: [physics, tally] };
}
