import {
  cameraSystem,
  collisionSystem,
  controls,
  inputSystem,
  lifetime,
  motion,
  runAndJump,
  sceneSystem,
  teleport,
  type Api,
  type Camera,
  type Collider,
  type Entity,
  type KitEvents,
  type Moving,
  type NewEntity,
  type Outlined,
  type Runner,
  type Scene,
  type StoreOptions,
  type Vector,
} from "escapement";
import { find, TILE, WORLD, type Cell } from "./level.ts";

export const SCREEN = { width: 960, height: 540 };
export const COINS = find(/o/).length;
const JUMP = 780;
const GRAVITY = 2000;
const LIFT = { speed: 70, rise: 4 * TILE };

type Box = Collider & { width: number; height: number };
export interface Platformer {
  entities: {
    scene: Scene;
    camera: Camera;
    score: { coins: number; deaths: number; seconds: number };
    hero: Box & Runner & { scaleX: number; z: number; home: Vector };
    walker: Box & Moving & { home: number };
    ground: Box;
    slope: Collider & Outlined;
    ledge: Box;
    lift: Box & Moving & { bottom: number };
    crate: Box & Moving;
    spikes: Box;
    goal: Box;
    checkpoint: Box & { lit: boolean };
    coin: Collider;
    spark: Moving & { life: number; tint: number };
    stars: object;
    mountains: object;
    hills: object;
    title: object;
    victory: object;
  };
  events: KitEvents & { collected: void; died: void };
  ids: { score: "score"; scene: "scene" };
}
type New = NewEntity<Platformer>;

const [start] = find(/@/);
const home = { x: start.x, y: start.y };
const sensor = { collider: "sensor", layer: "things" } satisfies Partial<Collider>;

/** The top of a cell. */
const thin = (at: Cell): Cell => ({ ...at, y: at.y - TILE / 2 + 6, height: 12 });

/** Half a cell, which is high on the right (1) or on the left (−1). */
function slope({ x, y }: Cell, side: number): New {
  const half = TILE / 2;
  const outline = [
    { x: -half, y: half },
    { x: half, y: half },
    { x: side * half, y: -half },
  ];
  return { type: "slope", x, y, outline, collider: "wall", layer: "ground" };
}

const level = (): New[] => [
  {
    id: "camera",
    type: "camera",
    x: SCREEN.width / 2,
    y: SCREEN.height / 2,
    follow: "hero",
    smoothing: 0.15,
    bounds: WORLD,
  },
  {
    id: "hero",
    type: "hero",
    ...home,
    home,
    width: 28,
    height: 36,
    collider: "body",
    layer: "hero",
    vx: 0,
    vy: 0,
    gravity: GRAVITY,
    mass: 2,
    scaleX: 1,
    z: 1,
  },
  ...find(/#+/).map((at): New => ({ type: "ground", ...at, collider: "wall", layer: "ground" })),
  ...find(/\//).map((at) => slope(at, 1)),
  ...find(/\\/).map((at) => slope(at, -1)),
  ...find(/=+/).map((at): New => ({
    type: "ledge",
    ...thin(at),
    collider: "ledge",
    layer: "ground",
  })),
  ...find(/L+/).map((at): New => ({
    type: "lift",
    ...thin(at),
    collider: "lift",
    layer: "ground",
    bottom: thin(at).y,
    vx: 0,
    vy: -LIFT.speed,
  })),
  ...find(/X/).map((at): New => ({
    type: "crate",
    ...at,
    collider: "body",
    layer: "crates",
    mass: 1,
    vx: 0,
    vy: 0,
    gravity: GRAVITY,
  })),
  ...find(/o/).map(({ x, y }): New => ({ type: "coin", x, y, radius: 12, ...sensor })),
  ...find(/\^/).map((at): New => ({
    type: "spikes",
    ...at,
    y: at.y + TILE / 2 - 10,
    height: 20,
    ...sensor,
  })),
  ...find(/e/).map(({ x, y }): New => ({
    type: "walker",
    x,
    y: y + TILE / 2 - 14,
    width: 34,
    height: 28,
    home: x,
    vx: -70,
    vy: 0,
    ...sensor,
  })),
  ...find(/C/).map((at): New => ({
    type: "checkpoint",
    ...at,
    height: TILE * 7,
    lit: false,
    ...sensor,
  })),
  ...find(/G/).map((at): New => ({ type: "goal", ...at, height: TILE * 7, ...sensor })),
];

function burst(api: Api<Platformer>, { x, y }: Vector, tint: number): void {
  for (let i = 0; i < 10; i++) {
    api.notify("add", {
      type: "spark",
      x,
      y,
      vx: api.random() * 300 - 150,
      vy: api.random() * -300,
      gravity: 900,
      life: 0.4,
      tint,
    });
  }
}

function die(hero: Entity<Platformer, "hero">, api: Api<Platformer>): void {
  burst(api, hero, 0x5ad1e6);
  teleport(hero, hero.home);
  hero.vy = 0;
  api.notify("died");
}

function startOnPress(_: unknown, __: number, api: Api<Platformer>): void {
  if (controls(api).pressed("start")) api.notify("scene", "level");
}

export const game: StoreOptions<Platformer> = {
  mode: "batched",
  systems: [
    inputSystem,
    collisionSystem({
      layers: {
        hero: ["ground", "things", "crates"],
        crates: ["ground", "crates"],
        ground: [],
        things: [],
      },
    }),
    cameraSystem(SCREEN),
    sceneSystem<Platformer>(
      { title: () => [{ type: "title" }], level, won: () => [{ type: "victory" }] },
      { keep: ["score", "stars", "mountains", "hills"] },
    ),
  ],
  entities: {
    scene: { type: "scene", name: "title" },
    score: { type: "score", coins: 0, deaths: 0, seconds: 0 },
    stars: { type: "stars" },
    mountains: { type: "mountains" },
    hills: { type: "hills" },
  },
  types: {
    title: { update: startOnPress },
    victory: { update: startOnPress },
    score: {
      scene(score, name) {
        if (name === "level") Object.assign(score, { coins: 0, deaths: 0, seconds: 0 });
      },
      update(score, dt, api) {
        if (api.getEntity("scene").name === "level") score.seconds += dt;
      },
      collected(score) {
        score.coins++;
      },
      died(score) {
        score.deaths++;
      },
    },
    hero: [
      runAndJump({ speed: 280, acceleration: 4000, jumpSpeed: JUMP, actions: { drop: "drop" } }),
      {
        update(hero, _, api) {
          if (hero.vx) hero.scaleX = Math.sign(hero.vx);
          if (hero.y > WORLD.height + TILE) die(hero, api);
        },
        crushed(hero, _, api) {
          die(hero, api);
        },
        collisionEnter(hero, { id, type }, api) {
          const other = api.getEntity(id);
          if (other?.type === "coin" || (other?.type === "walker" && hero.vy > 0)) {
            burst(api, other, type === "coin" ? 0xffc857 : 0xff6b8b);
            api.notify("remove", id);
            if (type === "coin") {
              api.notify("collected");
            } else {
              hero.vy = -JUMP / 2;
            }
          } else if (type === "walker" || type === "spikes") {
            die(hero, api);
          } else if (other?.type === "checkpoint") {
            hero.home = { x: other.x, y: other.y };
          } else if (type === "goal") {
            api.notify("scene", "won");
          }
        },
      },
      motion,
    ],
    walker: [
      {
        update(walker) {
          if (Math.abs(walker.x - walker.home) > TILE * 1.5) {
            walker.vx = 70 * Math.sign(walker.home - walker.x);
          }
        },
      },
      motion,
    ],
    lift: [
      {
        update(lift) {
          if (lift.y <= lift.bottom - LIFT.rise) lift.vy = LIFT.speed;
          if (lift.y >= lift.bottom) lift.vy = -LIFT.speed;
        },
      },
      motion,
    ],
    crate: [
      {
        update(crate, _, api) {
          if (crate.grounded) crate.vx *= 0.7;
          if (crate.y > WORLD.height + TILE) api.notify("remove", crate.id);
        },
      },
      motion,
    ],
    checkpoint: {
      collisionEnter(checkpoint) {
        checkpoint.lit = true;
      },
    },
    spark: [motion, lifetime],
  },
};
