// The rules. They use no DOM and no Pixi, so a test or a server can run them.
import {
  bounds,
  collisionSystem,
  controls,
  inputSystem,
  motion,
  randomRange,
  teleport,
  vec,
  type Collider,
  type KitEvents,
  type Moving,
  type StoreOptions,
  type Types,
} from "escapement";

export const SCREEN = { width: 800, height: 600 };
const SPEED = 300;

export interface MyGame {
  entities: {
    hero: Moving & Collider;
    star: Collider;
    score: { points: number };
  };
  events: KitEvents & {
    scored: number;
  };
  ids: { hero: "hero"; star: "star"; score: "score" };
}

const types: Types<MyGame> = {
  hero: [
    {
      update(hero, _, api) {
        const input = controls(api);
        const way = vec.limit({ x: input.value("across"), y: input.value("down") }, 1);
        hero.vx = way.x * SPEED;
        hero.vy = way.y * SPEED;
      },
    },
    motion,
    bounds("clamp", SCREEN),
  ],

  star: {
    collisionEnter(star, other, api) {
      if (other.type !== "hero") return;
      api.notify("scored", 1);
      teleport(star, { x: randomRange(api, 40, 760), y: randomRange(api, 80, 560) });
    },
  },

  score: {
    scored(score, points) {
      score.points += points;
    },
  },
};

export const game: StoreOptions<MyGame> = {
  mode: "batched",
  types,
  systems: [inputSystem, collisionSystem()],
  entities: {
    hero: { type: "hero", collider: "body", x: 400, y: 300, vx: 0, vy: 0, radius: 18 },
    star: { type: "star", collider: "sensor", x: 600, y: 300, radius: 12 },
    score: { type: "score", points: 0 },
  },
};
