// Rigid bodies. Click a crate to kick it, and drag the time bar to stack them again.
import type { StoreOptions } from "escapement";
import { clickable, shape, type Views } from "escapement/browser";
import { applyImpulse, massOf, physicsSystem, touchingBodies } from "escapement/physics";

export const game: StoreOptions = {
  mode: "batched",
  systems: [await physicsSystem({ gravity: { x: 0, y: 900 } })],
  types: {
    floor: {
      create(_, __, api) {
        for (let level = 0; level < 6; level++) {
          for (let i = 0; i < 6 - level; i++) {
            const place = { x: 245 + 62 * i + 31 * level, y: 400 - 70 * level };
            api.notify("add", { type: "crate", body: "dynamic", ...place, width: 58, height: 58 });
          }
        }
      },
    },
    crate: {
      click(crate, at, api) {
        applyImpulse(api, crate.id, { x: 0, y: -1100 * massOf(crate) }, at);
      },
      update(crate, _, api) {
        crate.tint = touchingBodies(api, crate.id).length > 0 ? 0xe0a458 : 0xffffff;
      },
    },
  },
  entities: { floor: { type: "floor", body: "fixed", x: 400, y: 590, width: 4000, height: 60 } },
};

export const views: Views = {
  floor: shape({ fill: 0x2f3b5c }),
  crate: clickable(shape({ corner: 5 })),
};
