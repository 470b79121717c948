// Joints. A motor turns a paddle, which strikes a chain. Open Inspect, then Colliders, to see them.
import type { StoreOptions } from "escapement";
import { shape, type Views } from "escapement/browser";
import { physicsSystem } from "escapement/physics";

export const game: StoreOptions = {
  mode: "batched",
  systems: [await physicsSystem({ gravity: { x: 0, y: 900 } })],
  types: {
    paddle: {
      create(_, __, api) {
        for (let i = 0; i < 9; i++) {
          const link = {
            body: "dynamic",
            x: 500,
            y: 60 + 44 * i,
            width: 16,
            height: 48,
            capsule: true,
          };
          api.notify("add", { id: `link${i}`, type: "link", ...link });
          // The first has no b, so it is pinned to the world.
          const b = i > 0 ? `link${i - 1}` : undefined;
          api.notify("add", {
            type: "pin",
            joint: "pin",
            a: `link${i}`,
            b,
            anchorA: { x: 0, y: -22 },
          });
        }
      },
    },
  },
  entities: {
    paddle: { type: "paddle", body: "dynamic", x: 380, y: 440, width: 280, height: 22 },
    motor: { type: "pin", joint: "pin", a: "paddle", motor: { speed: 2.5 } },
  },
};

export const views: Views = {
  paddle: shape({ fill: 0xff6b8b, corner: 4 }),
  link: shape({ fill: 0xa3adc2, corner: 8 }),
};
