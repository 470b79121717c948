// A level from Tiled. Run with the arrow keys, and jump with Space.
import {
  cameraSystem,
  collisionSystem,
  inputSystem,
  motion,
  runAndJump,
  teleport,
  type StoreOptions,
} from "escapement";
import { shape, tileMap, type GameOptions, type Views } from "escapement/browser";
import { loadTiled, tileLevel } from "escapement/maps";

const map = await loadTiled("platformer/level.tmx");
const screen = { width: 320, height: 180 };

export const game: StoreOptions = {
  mode: "batched",
  systems: [inputSystem, collisionSystem(), cameraSystem(screen)],
  types: {
    // The walls are the tiles' own collision shapes, slopes included.
    level: tileLevel(map, { walls: [{ from: "Ground", shapes: true }] }),
    hero: [
      runAndJump({ speed: 100, jumpSpeed: 270 }),
      motion,
      {
        update(hero) {
          if (hero.y > 2 * map.height) teleport(hero, { x: 40, y: 60 });
        },
      },
    ],
  },
  entities: {
    level: { type: "level", z: -1 },
    hero: {
      type: "hero",
      collider: "body",
      x: 40,
      y: 60,
      width: 9,
      height: 13,
      vx: 0,
      vy: 0,
      gravity: 700,
    },
    camera: {
      type: "camera",
      x: 0,
      y: 0,
      follow: "hero",
      bounds: { width: map.width, height: map.height },
    },
  },
};

export const views: Views = { level: tileMap(map), hero: shape({ fill: 0xffc857 }) };
export const options: GameOptions = {
  ...screen,
  pixelArt: true,
  input: { run: ["-ArrowLeft", "ArrowRight"], jump: "Space" },
};
