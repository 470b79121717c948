import {
  controls,
  inputSystem,
  pick,
  randomRange,
  vec,
  type Api,
  type StoreOptions,
  type System,
  type Types,
  type Vector,
} from "escapement";
import { massOf, overlappingBodies, physicsSystem, type BodyShape } from "escapement/physics";
import { ground, playthings } from "./scenery.ts";
import { SCREEN, SLING, type Piece, type Tumble } from "./schema.ts";

const MAX_TOYS = 120;
const LONGEST_PULL = 130;
/** The stone's speed for each unit of pull. */
const SLING_POWER = 11;
/** If nobody has shot by this tick, the sling shows how. */
const DEMO = { start: 70, end: 110, pull: { x: -125, y: 34 } };
const COLOURS = [0xff6b8b, 0xffc857, 0x8be28b, 0x5ad1e6, 0xa58bff];
const FORMS: readonly BodyShape[] = [
  { radius: 20 },
  { width: 38, height: 38 },
  { width: 52, height: 22, capsule: true },
  {
    outline: [
      { x: -24, y: 16 },
      { x: 24, y: 16 },
      { x: 0, y: -24 },
    ],
  },
];

function addToy(api: Api<Tumble>, toy: Piece): void {
  const toys = api.query({ type: "toy" });
  if (toys.length >= MAX_TOYS) api.notify("remove", toys[0].id);
  api.notify("add", { type: "toy", ...toy });
}

function pull(sling: Tumble["entities"]["sling"], to: Vector): void {
  Object.assign(sling, vec.add(SLING, vec.limit(vec.sub(to, SLING), LONGEST_PULL)));
}

function shoot(sling: Tumble["entities"]["sling"], api: Api<Tumble>): void {
  const { x: vx, y: vy } = vec.scale(vec.sub(SLING, sling), SLING_POWER);
  const stone = {
    radius: 18,
    density: 6,
    bounce: 0.2,
    spinDamping: 1,
    fast: true,
    colour: 0xa3adc2,
  };
  addToy(api, { body: "dynamic", x: sling.x, y: sling.y, vx, vy, ...stone });
  Object.assign(sling, SLING, { reload: 0.4, isPulled: false, hasShot: true });
}

/** A spring from the pointer to the point that it took hold of. */
function grab(api: Api<Tumble>, pointer: Vector): void {
  const under = overlappingBodies(api, { ...pointer, radius: 6 }).map(
    (id) => api.getEntity(id) as Piece & { id: string },
  );
  const held = under.findLast((each) => each?.body === "dynamic");
  if (!held) return;
  const anchorA = vec.rotate(vec.sub(pointer, held), -held.rotation!);
  // A light limb has to lift the whole doll.
  const mass = Math.max(massOf(held), 1200);
  const spring = { length: 0, stiffness: 250 * mass, damping: 25 * mass };
  api.notify("add", {
    id: "grip",
    type: "joint",
    joint: "spring",
    a: held.id,
    anchorA,
    anchorB: pointer,
    ...spring,
  });
}

const types: Types<Tumble> = {
  backdrop: {
    create(_, __, api) {
      for (const part of [...ground(), ...playthings()]) api.notify("add", part);
    },
    rebuild(_, __, api) {
      for (const type of ["joint", "axle", "piece", "toy", "car"] as const) {
        for (const { id } of api.query({ type })) api.notify("remove", id);
      }
      for (const part of playthings()) api.notify("add", part);
    },
  },

  hand: {
    update(_, __, api) {
      const input = controls(api);
      const pointer = { x: input.value("pointX"), y: input.value("pointY") };
      const grip = api.query({ type: "joint" }).find(({ id }) => id === "grip");
      if (grip && input.held("grab")) grip.anchorB = pointer;
      else if (grip) api.notify("remove", grip.id);
      else if (input.pressed("grab")) grab(api, pointer);
    },
  },

  sling: {
    update(sling, dt, api) {
      sling.reload = Math.max(0, sling.reload - dt);
      if (sling.hasShot || sling.isPulled || api.tick < DEMO.start) return;
      const share = (api.tick - DEMO.start) / (DEMO.end - DEMO.start);
      pull(sling, vec.add(SLING, vec.scale(DEMO.pull, share)));
      if (share >= 1) shoot(sling, api);
    },
    drag(sling, to) {
      sling.isPulled = true;
      pull(sling, to);
    },
    drop(sling, _, api) {
      shoot(sling, api);
    },
  },

  // It goes to and fro over the bridge, until the player takes the wheel.
  car: {
    update(car, _, api) {
      const drive = controls(api).value("drive");
      car.isDriven ||= drive !== 0;
      if (car.x > 760) car.heading = -1;
      if (car.x < 300) car.heading = 1;
      const speed = car.isDriven ? 24 * drive : 8 * car.heading;
      for (const axle of api.query({ type: "axle" })) axle.motor = { speed, force: 2e7 };
    },
  },

  button: {
    click(button, _, api) {
      if (!("form" in button)) return api.notify("rebuild");
      const place = {
        x: randomRange(api, 300, SCREEN.width - 150),
        y: -30,
        spin: randomRange(api, -4, 4),
      };
      addToy(api, {
        body: "dynamic",
        ...place,
        ...button.form,
        bounce: 0.3,
        colour: pick(api, COLOURS),
      });
    },
  },
};

/** A view sees only its own entity, so each rope and spring notes where the step has left its end. */
const tethers: System<Tumble> = {
  update(state, _, api) {
    for (const tether of api.query({ type: "joint" })) {
      if (tether.joint === "pin") continue;
      const body = state[tether.a] as Piece | undefined;
      if (body) tether.end = vec.add(body, vec.rotate(tether.anchorA!, body.rotation!));
    }
  },
};

export const game: StoreOptions<Tumble> = {
  mode: "batched",
  types,
  systems: [inputSystem, await physicsSystem({ gravity: { x: 0, y: 900 } }), tethers],
  entities: {
    backdrop: { type: "backdrop" },
    hand: { type: "hand" },
    sling: { type: "sling", ...SLING, reload: 0, isPulled: false, hasShot: false },
    ...Object.fromEntries(
      FORMS.map((form, i) => [`drop${i}`, { type: "button", x: 56 + 80 * i, y: 56, form }]),
    ),
    again: { type: "button", x: SCREEN.width - 86, y: 56, label: "Rebuild" },
  },
};
