import {
  attachmentSystem,
  cameraSystem,
  collisionSystem,
  controls,
  emitter,
  inputSystem,
  sceneSystem,
  tween,
  tweens,
  type NewEntity,
  type StoreOptions,
  type Types,
} from "escapement";
import { enemies, newEnemy } from "./enemies.ts";
import { newPlayer, players } from "./player.ts";
import { FIELD, SCREEN, type Arena } from "./schema.ts";
import { shots } from "./shots.ts";
import { waves } from "./waves.ts";

export { SCREEN };

/** Each is x, y, width and height. The first four are the edges of the field. */
const WALLS = [
  [800, 0, 1640, 40],
  [800, 1100, 1640, 40],
  [0, 550, 40, 1140],
  [1600, 550, 40, 1140],
  [480, 350, 200, 28],
  [1120, 350, 200, 28],
  [480, 750, 200, 28],
  [1120, 750, 200, 28],
  [250, 550, 28, 180],
  [1350, 550, 28, 180],
  [800, 190, 70, 70],
  [800, 910, 70, 70],
];

const stage = (): NewEntity<Arena>[] => [
  { id: "sparks", type: "sparks", drag: 2.2 },
  {
    id: "camera",
    type: "camera",
    x: 800,
    y: 550,
    follow: "player",
    smoothing: 0.18,
    bounds: FIELD,
    shake: 0,
  },
  ...WALLS.map(
    ([x, y, width, height]) =>
      ({ type: "wall", collider: "wall", layer: "wall", x, y, width, height }) as const,
  ),
];

const menu = (title: string, lines: string): NewEntity<Arena>[] => [
  ...stage(),
  ...(["drone", "darter", "gunner", "brute"] as const).map((type, i) =>
    newEnemy(type, { x: 500 + 200 * i, y: 680 }, 0),
  ),
  { id: "banner", type: "banner", title, lines, alpha: 0 },
];

const scenes = sceneSystem<Arena>(
  {
    title: () => menu("ARENA", "Press Space or tap to start"),
    level: () => [...stage(), ...newPlayer(), { id: "director", type: "director", left: 0 }],
    over(api) {
      const { score, wave } = api.getEntity("tally");
      return menu("GAME OVER", `${score} points, wave ${wave}\nPress Space or tap to play again`);
    },
  },
  { keep: ["tally", "floor", "stars"] },
);

const types: Types<Arena> = {
  floor: {},
  sparks: emitter({ size: [0.4, 1], maxParticles: 12_000 }),
  ...waves,
  ...shots,
  ...players,
  ...enemies,
  tally: {
    scene(tally, name) {
      if (name === "level") Object.assign(tally, { score: 0, wave: 0 });
    },
    update(tally, _, api) {
      tally.health = api.query({ type: "player" })[0]?.health ?? 0;
    },
    wave(tally) {
      tally.wave++;
    },
    killed(tally, { points }) {
      tally.score += points;
      tally.best = Math.max(tally.best, tally.score);
    },
  },
  camera: {
    wounded(camera, force) {
      camera.shake = force;
    },
    killed(camera, { points }) {
      camera.shake = Math.max(camera.shake ?? 0, 2 + points / 12);
    },
  },
  banner: [
    tweens,
    {
      create: (banner) => tween(banner, { to: { alpha: 1 }, duration: 0.5 }),
      update(_, __, api) {
        if (controls(api).pressed("start")) api.notify("scene", "level");
      },
    },
  ],
};

const layers = {
  wall: [],
  player: ["wall", "enemy", "pickup"],
  enemy: ["wall", "enemy"],
  ours: ["wall", "enemy"],
  theirs: ["wall", "player"],
  pickup: [],
};

export const game: StoreOptions<Arena> = {
  mode: "batched",
  types,
  systems: [
    inputSystem,
    scenes,
    collisionSystem({ layers }),
    attachmentSystem,
    cameraSystem(SCREEN),
  ],
  entities: {
    scene: { type: "scene", name: "title" },
    tally: { type: "tally", score: 0, wave: 0, health: 0, best: 0 },
    floor: { type: "floor" },
    stars: { type: "stars" },
  },
};
