// Steering. The gold one arrives at the pointer, and the others hunt it, follow it or flee.
import {
  arrive,
  bounds,
  controls,
  evade,
  face,
  flee,
  inputSystem,
  motion,
  pursue,
  seek,
  type StoreOptions,
} from "escapement";
import { shape, type GameOptions, type Views } from "escapement/browser";

const agent = { vx: 0, vy: 0, maxSpeed: 170, acceleration: 400, rotation: 0 };
const WAYS = { seek, pursue, flee, evade };

export const game: StoreOptions = {
  mode: "batched",
  systems: [inputSystem],
  types: {
    dart: [
      {
        update(dart, dt, api) {
          const input = controls(api);
          const pointer = { x: input.value("pointX") || 400, y: input.value("pointY") || 300 };
          if (dart.id === "leader") arrive(dart, pointer, dt);
          else WAYS[dart.id as keyof typeof WAYS](dart, api.getEntity("leader"), dt);
          face(dart, { x: dart.x + dart.vx, y: dart.y + dart.vy }, 8 * dt);
        },
      },
      motion,
      bounds("wrap", { width: 800, height: 600 }),
    ],
  },
  entities: {
    leader: { type: "dart", ...agent, x: 80, y: 80, maxSpeed: 320, tint: 0xffc857 },
    seek: { type: "dart", ...agent, x: 700, y: 80, tint: 0xff6b8b },
    pursue: { type: "dart", ...agent, x: 700, y: 500, tint: 0xff9a5c },
    flee: { type: "dart", ...agent, x: 200, y: 300, tint: 0x5ad1e6 },
    evade: { type: "dart", ...agent, x: 300, y: 400, tint: 0x8be28b },
  },
};

export const views: Views = { dart: shape({ points: [24, 0, -14, -13, -14, 13] }) };
export const options: GameOptions = { input: { pointX: "PointerX", pointY: "PointerY" } };
