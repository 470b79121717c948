// Running and jumping. Use the arrow keys. Down drops through a ledge.
import {
  collisionSystem,
  controls,
  dropThrough,
  findTiles,
  inputSystem,
  motion,
  runAndJump,
  type Handlers,
  type StoreOptions,
} from "escapement";
import { shape, type GameOptions, type Views } from "escapement/browser";

const LEVEL = [
  "#              #",
  "#              #",
  "#      ====    #",
  "#  @           #",
  "#   ===     ####",
  "#           ####",
  "################",
];
const cell = { width: 50, height: 600 / LEVEL.length };
const [{ x, y }] = findTiles(LEVEL, /@/, cell);

const hero: Handlers = {
  create(_, __, api) {
    for (const tile of findTiles(LEVEL, /#+/, cell)) {
      api.notify("add", { type: "wall", collider: "wall", ...tile });
    }
    for (const tile of findTiles(LEVEL, /=+/, cell)) {
      api.notify("add", { type: "wall", collider: "ledge", ...tile, height: 12 });
    }
  },
  update(self, _, api) {
    if (controls(api).pressed("duck")) dropThrough(self);
  },
};

export const game: StoreOptions = {
  mode: "batched",
  systems: [inputSystem, collisionSystem()],
  types: { hero: [hero, runAndJump({ speed: 300, jumpSpeed: 850, jumps: 2 }), motion] },
  entities: {
    hero: {
      type: "hero",
      collider: "body",
      x,
      y,
      width: 32,
      height: 44,
      vx: 0,
      vy: 0,
      gravity: 2000,
    },
  },
};

export const views: Views = {
  wall: shape({ fill: 0x2f3b5c }),
  hero: shape({ fill: 0xffc857, corner: 6 }),
};
export const options: GameOptions = {
  input: { run: ["-ArrowLeft", "ArrowRight"], jump: ["ArrowUp", "Space"], duck: "ArrowDown" },
};
