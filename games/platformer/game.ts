import {
  cameraSystem,
  collisionSystem,
  controls,
  inputSystem,
  lifetime,
  motion,
  sceneSystem,
  teleport,
  type Api,
  type Camera,
  type Collider,
  type Entity,
  type KitEvents,
  type Moving,
  type NewEntity,
  type Scene,
  type StoreOptions,
  type Vector,
} from "escapement";
import { find, TILE, WORLD } from "./level.ts";

export const SCREEN = { width: 960, height: 540 };
export const COINS = find(/o/).length;
const RUN = 280;
const JUMP = 780;
const GRACE = 0.1; // Seconds by which a jump may come early or late.

type Box = Collider & { width: number; height: number };
export interface Platformer {
  entities: {
    scene: Scene;
    camera: Camera;
    score: { coins: number; deaths: number; seconds: number };
    hero: Box & Moving & { scaleX: number; z: number; home: Vector; footing: number; urge: number };
    walker: Box & Moving & { home: number };
    ground: Box;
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
    gravity: 2000,
    scaleX: 1,
    footing: 0,
    urge: 0,
    z: 1,
  },
  ...find(/#+/).map((at): New => ({ type: "ground", ...at, collider: "wall", layer: "ground" })),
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
    collisionSystem({ layers: { hero: ["ground", "things"], ground: [], things: [] } }),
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
      {
        update(hero, dt, api) {
          const pad = controls(api);
          hero.vx = pad.value("run") * RUN;
          if (hero.vx) hero.scaleX = Math.sign(hero.vx);
          hero.footing = hero.grounded ? GRACE : Math.max(0, hero.footing - dt);
          hero.urge = pad.pressed("jump") ? GRACE : Math.max(0, hero.urge - dt);
          if (hero.footing && hero.urge) [hero.vy, hero.footing, hero.urge] = [-JUMP, 0, 0];
          if (pad.released("jump") && hero.vy < 0) hero.vy /= 2;
          if (hero.y > WORLD.height + TILE) die(hero, api);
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
    checkpoint: {
      collisionEnter(checkpoint) {
        checkpoint.lit = true;
      },
    },
    spark: [motion, lifetime],
  },
};
