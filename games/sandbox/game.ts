import {
  bounds,
  clamp,
  collisionSystem,
  controls,
  emitter,
  EASINGS,
  flee,
  flock,
  inputSystem,
  motion,
  noise,
  overlapping,
  pick,
  randomRange,
  tween,
  tweens,
  vec,
  type Api,
  type Area,
  type Burst,
  type Collider,
  type Emitting,
  type Easing,
  type KitEvents,
  type Moving,
  type NewEntity,
  type Steering,
  type StoreOptions,
  type Tweened,
  type Types,
} from "escapement";

export const SCREEN = { width: 960, height: 640 };
const quarter = (x: number, y: number): Required<Area> => ({ x, y, width: 476, height: 316 });
export const PANES = {
  Flock: quarter(0, 0),
  Emitters: quarter(484, 0),
  Easings: quarter(0, 324),
  Bodies: quarter(484, 324),
};

/** What the sliders set. Shares are percentages. */
export const DIALS = {
  birds: { label: "Birds", initial: 140, min: 0, max: 600 },
  separation: { label: "Separation %", initial: 100, min: 0, max: 300 },
  alignment: { label: "Alignment %", initial: 100, min: 0, max: 300 },
  cohesion: { label: "Cohesion %", initial: 100, min: 0, max: 300 },
  sparks: { label: "Sparks per tick", initial: 12, min: 0, max: 40 },
  gravity: { label: "Gravity", initial: 500, min: -1000, max: 1500 },
  bounce: { label: "Bounce %", initial: 90, min: 0, max: 100 },
};

export type Dials = Record<keyof typeof DIALS, number>;

export interface Sandbox {
  entities: {
    backdrop: object;
    dials: Dials;
    bird: Steering & { rotation: number };
    sparks: Emitting;
    emitter: Collider & { tint: number; phase: number };
    runner: Tweened & { x: number; y: number; easing: Easing };
    ball: Moving & Collider & { tint: number };
    peg: Collider;
    /** The pointer, and the id of what it drags. */
    hand: { holds: string };
  };
  events: KitEvents & { burst: Burst; dial: Partial<Dials> };
  ids: { dials: "dials" };
}

const COLOURS = [0xff6b8b, 0xffc857, 0x5ad1e6, 0x8be28b, 0xa58bff];

/** Where an easing's track starts. */
export const trackOf = (index: number): { x: number; y: number } => ({
  x: 104 + 236 * Math.floor(index / 11),
  y: 372 + 25 * (index % 11),
});
export const TRACK_LENGTH = 90;

function somewhereIn({ x, y, width, height }: Required<Area>, api: Api): Moving {
  const { x: vx, y: vy } = vec.fromAngle(randomRange(api, 0, 2 * Math.PI), 90);
  return {
    x: x + randomRange(api, 25, width - 25),
    y: y + randomRange(api, 25, height - 25),
    vx,
    vy,
  };
}

function fillFlock({ birds }: Dials, api: Api<Sandbox>): void {
  const present = api.query({ type: "bird" });
  for (const bird of present.slice(birds)) api.notify("remove", bird.id);
  for (let i = present.length; i < birds; i++) {
    api.notify("add", {
      type: "bird",
      ...somewhereIn(PANES.Flock, api),
      rotation: 0,
      maxSpeed: 90,
      acceleration: 260,
    });
  }
}

const pointerOf = (api: Api): { x: number; y: number } => {
  const input = controls(api);
  return { x: input.value("pointX"), y: input.value("pointY") };
};

const types: Types<Sandbox> = {
  backdrop: {},
  dials: {
    create(dials, _, api) {
      fillFlock(dials, api);
      for (let i = 0; i < 22; i++) {
        const radius = randomRange(api, 8, 20);
        const body = { collider: "body", layer: "ball", radius, mass: radius * radius } as const;
        api.notify("add", {
          type: "ball",
          ...somewhereIn(PANES.Bodies, api),
          ...body,
          tint: pick(api, COLOURS),
        });
      }
    },
    dial: (dials, change) => Object.assign(dials, change),
    update: (dials, _, api) => fillFlock(dials, api),
  },

  bird: [
    {
      update(bird, dt, api) {
        const pointer = pointerOf(api);
        if (pointer.x !== 0 && vec.distance(bird, pointer) < 70) flee(bird, pointer, 4 * dt);
        bird.rotation = vec.angle({ x: bird.vx, y: bird.vy });
      },
    },
    motion,
    bounds("wrap", PANES.Flock),
  ],

  sparks: [
    emitter({ size: [0.4, 1], speed: [60, 380], life: [0.9, 2.2], maxParticles: 12_000 }),
    {
      update(cloud, _, api) {
        const { count, x, y, age } = cloud.rows!;
        cloud.gravity = api.getEntity("dials").gravity / 2;
        for (let i = 0; i < count; i++) {
          if (x[i] < PANES.Emitters.x || y[i] > PANES.Emitters.height) age[i] = 1;
        }
      },
    },
  ],
  emitter: {
    update(nozzle, dt, api) {
      const { x, y, tint } = nozzle;
      nozzle.phase += dt * 0.8;
      const aim = -Math.PI / 2 + noise(7, nozzle.phase);
      api.notify("burst", {
        x,
        y,
        tint,
        angle: [aim - 0.25, aim + 0.25],
        count: api.getEntity("dials").sparks,
      });
    },
  },

  runner: [
    tweens,
    {
      create(runner) {
        const step = {
          to: { x: runner.x + TRACK_LENGTH },
          duration: 1.4,
          delay: 0.25,
          ease: runner.easing,
        };
        tween(runner, step, { yoyo: true, repeat: Infinity });
      },
    },
  ],

  ball: [
    {
      update(ball, _, api) {
        const { gravity, bounce } = api.getEntity("dials");
        ball.gravity = gravity;
        ball.bounce = bounce / 100;
        // A kick now and then keeps the heap from settling.
        if (ball.grounded && api.random() < 0.01) ball.vy -= randomRange(api, 250, 520);
      },
    },
    motion,
  ],

  hand: {
    update(hand, dt, api) {
      const [input, pointer] = [controls(api), pointerOf(api)];
      if (input.pressed("grab")) {
        hand.holds = overlapping(api, { ...pointer, radius: 10 }, ["ball", "handle"])[0] ?? "";
      }
      if (!input.held("grab")) hand.holds = "";
      const held = api.query({ has: ["collider"] }).find(({ id }) => id === hand.holds);
      if (!held) return;
      const pane = held.type === "ball" ? PANES.Bodies : PANES.Emitters;
      const x = clamp(pointer.x, pane.x + 10, pane.x + pane.width - 10);
      const y = clamp(pointer.y, pane.y + 10, pane.y + pane.height - 10);
      // A ball keeps the speed of the drag, so it can be thrown.
      if (held.type === "ball" && dt > 0) {
        const { x: vx, y: vy } = vec.limit(vec.scale(vec.sub({ x, y }, held), 0.5 / dt), 1200);
        Object.assign(held, { vx, vy });
      } else {
        Object.assign(held, { x, y });
      }
    },
  },
};

function scenery(): NewEntity<Sandbox>[] {
  const { x, y, width, height } = PANES.Bodies;
  const wall = { type: "peg", collider: "wall", layer: "wall" } as const;
  return [
    ...[y, y + height].map((edge) => ({ ...wall, x: x + width / 2, y: edge, width, height: 2 })),
    ...[x, x + width].map((edge) => ({ ...wall, x: edge, y: y + height / 2, width: 2, height })),
    ...[0.25, 0.5, 0.75].map((share, i) => ({
      ...wall,
      x: x + width * share,
      y: y + 200 - 50 * (i % 2),
      radius: 18,
    })),
    ...[0, 1, 2].map((i) => {
      const handle = { collider: "sensor", layer: "handle", radius: 10 } as const;
      return {
        type: "emitter",
        x: 602 + 120 * i,
        y: 270,
        ...handle,
        tint: COLOURS[i],
        phase: 20 * i,
      } as const;
    }),
    ...EASINGS.map((easing, index) => ({ type: "runner", ...trackOf(index), easing }) as const),
  ];
}

export function createGame(dials: Partial<Dials> = {}): StoreOptions<Sandbox> {
  const initial = Object.fromEntries(
    Object.entries(DIALS).map(([name, dial]) => [name, dial.initial]),
  ) as Dials;
  return {
    mode: "batched",
    types,
    systems: [
      inputSystem,
      {
        update({ dials }, dt, api) {
          const [separation, alignment, cohesion] = [
            dials.separation,
            dials.alignment,
            dials.cohesion,
          ].map((n) => n / 100);
          flock(api.query({ type: "bird" }), dt, { radius: 36, separation, alignment, cohesion });
        },
      },
      collisionSystem({ layers: { wall: [], handle: [], ball: ["ball", "wall"] } }),
    ],
    entities: {
      backdrop: { type: "backdrop" },
      dials: { type: "dials", ...initial, ...dials },
      sparks: { type: "sparks", drag: 0.4 },
      hand: { type: "hand", holds: "" },
      ...Object.fromEntries(scenery().map((entity, index) => [`${entity.type}${index}`, entity])),
    },
  };
}

export const game = createGame();
