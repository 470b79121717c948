import {
  animated,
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
  type Entity,
  type NewEntity,
  type StoreOptions,
  type Vector,
} from "escapement";
import { tileLevel } from "escapement/maps";
import { FRAMES, TILE, WORLD, map, sheet } from "./level.ts";
import { THINGS, WALK, things, type Platformer } from "./things.ts";

export { map, type Platformer };

export const SCREEN = { width: 320, height: 180 };
export const COINS = map.objects.filter(({ type }) => type === "coin").length;
const JUMP = 260;

const level = (): NewEntity<Platformer>[] => [
  {
    id: "camera",
    type: "camera",
    x: SCREEN.width / 2,
    y: SCREEN.height / 2,
    follow: "hero",
    smoothing: 0.15,
    bounds: WORLD,
  },
  { id: "level", type: "level", z: -1 },
  ...things(),
];

function burst(api: Api<Platformer>, { x, y }: Vector, tint: number): void {
  for (let i = 0; i < 10; i++) {
    api.notify("add", {
      type: "spark",
      x,
      y,
      vx: api.random() * 100 - 50,
      vy: api.random() * -100,
      gravity: 300,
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
    level: [
      tileLevel(map, {
        walls: [{ from: "Ground", shapes: true, type: "ground", layer: "ground" }],
      }),
      {
        /** After the map was edited, all but the hero is as the map has it. */
        restock(_, __, api) {
          for (const entity of api.query()) {
            if (entity.type === "camera") entity.bounds = WORLD;
            if (entity.type !== "hero" && entity.type in THINGS) api.notify("remove", entity.id);
          }
          for (const thing of things()) if (thing.type !== "hero") api.notify("add", thing);
        },
      },
    ],
    hero: [
      runAndJump({ speed: 94, acceleration: 1330, jumpSpeed: JUMP, actions: { drop: "drop" } }),
      {
        update(hero, _, api) {
          if (hero.vx) hero.scaleX = Math.sign(hero.vx);
          hero.animation = hero.grounded ? (hero.vx ? "run" : "stand") : "jump";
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
      animated(sheet),
    ],
    walker: [
      {
        update(walker) {
          // One from an old save has no animation.
          walker.animation ??= "crawl";
          if (Math.abs(walker.x - walker.home) > TILE * 1.5) {
            walker.vx = WALK * Math.sign(walker.home - walker.x);
          }
        },
      },
      motion,
      animated(sheet, { fps: 5 }),
    ],
    lift: [
      {
        update(lift) {
          if (lift.y <= lift.top) lift.vy = WALK;
          if (lift.y >= lift.bottom) lift.vy = -WALK;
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
        checkpoint.frame = FRAMES.lit;
      },
    },
    block: {},
    spark: [motion, lifetime],
  },
};
