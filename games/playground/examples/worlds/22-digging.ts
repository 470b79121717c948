// Changing tiles. Click to dig or to build, and the walls follow.
import {
  bounds,
  collisionSystem,
  controls,
  inputSystem,
  motion,
  type Handlers,
  type StoreOptions,
} from "escapement";
import { shape, tileMap, type GameOptions, type Views } from "escapement/browser";
import { cellAt, createMap, mapColliders, tileLevel } from "escapement/maps";

const row = (tile: number) => Array.from({ length: 16 }, () => tile);
const Ground = [0, 0, 0, 0, 1, 2, 2, 2, 2].map(row);
const map = createMap({ picture: "art", tileWidth: 15, layers: { Ground } });
const [floor] = mapColliders(map, { from: "Ground" });

const digging: Handlers = {
  update(level, _, api) {
    const input = controls(api);
    if (!input.pressed("dig")) return;
    const place = { x: input.value("pointX"), y: input.value("pointY") };
    const { tile } = cellAt(map, "Ground", place, level);
    api.notify("setTile", { layer: "Ground", ...place, tile: tile ? 0 : 2 });
  },
};

export const game: StoreOptions = {
  mode: "batched",
  systems: [inputSystem, collisionSystem()],
  types: {
    level: [tileLevel(map, { walls: [{ from: "Ground" }] }), digging],
    ball: [motion, bounds("bounce", { width: map.width, height: map.height })],
  },
  entities: {
    level: { type: "level" },
    ball: {
      type: "ball",
      collider: "body",
      x: floor.x,
      y: 10,
      radius: 5,
      vx: 40,
      vy: 0,
      gravity: 200,
      bounce: 1,
    },
  },
};

export const views: Views = { level: tileMap(map), ball: shape({ fill: 0xffc857 }) };
export const options: GameOptions = {
  width: map.width,
  height: map.height,
  pixelArt: true,
  assets: { art: "platformer/art.png" },
  input: { dig: "Pointer", pointX: "PointerX", pointY: "PointerY" },
};
