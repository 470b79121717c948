// Forces. A ray holds the craft above the ground, and a fan blows on what is in its way.
import type { StoreOptions } from "escapement";
import { shape, type Views } from "escapement/browser";
import {
  applyForce,
  applyTorque,
  overlappingBodies,
  physicsSystem,
  raycastBodies,
} from "escapement/physics";

export const game: StoreOptions = {
  mode: "batched",
  systems: [await physicsSystem({ gravity: { x: 0, y: 900 } })],
  types: {
    craft: {
      update(craft, _, api) {
        const ground = raycastBodies(api, craft, { x: craft.x, y: craft.y + 220 });
        if (ground) {
          applyForce(api, craft.id, { x: 0, y: -12 * (220 - ground.y + craft.y) * craft.mass });
        }
        applyTorque(api, craft.id, -20_000 * craft.rotation * craft.mass);
      },
    },
    fan: {
      update(fan, _, api) {
        for (const id of overlappingBodies(api, fan)) applyForce(api, id, { x: 0, y: -1700 });
      },
    },
  },
  entities: {
    floor: { type: "floor", body: "fixed", x: 400, y: 590, width: 4000, height: 60 },
    craft: {
      type: "craft",
      body: "dynamic",
      x: 220,
      y: 60,
      width: 140,
      height: 30,
      rotation: 0.7,
      mass: 1,
      damping: 0.3,
    },
    fan: { type: "fan", x: 580, y: 430, width: 140, height: 250, z: -1 },
    ball: { type: "ball", body: "dynamic", x: 580, y: 100, radius: 26, mass: 1 },
  },
};

export const views: Views = {
  floor: shape({ fill: 0x2f3b5c }),
  fan: shape({ fill: 0x1b2132 }),
  craft: shape({ fill: 0x8be28b, corner: 8 }),
  ball: shape({ fill: 0xffc857 }),
};
