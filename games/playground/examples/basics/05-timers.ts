// Timers. A tap drips until its timer is cancelled, and each drop has a lifetime.
import {
  after,
  cancelTimer,
  every,
  lifetime,
  motion,
  randomRange,
  timers,
  type StoreOptions,
} from "escapement";
import { shape, type Views } from "escapement/browser";

export const game: StoreOptions = {
  mode: "batched",
  types: {
    tap: [
      timers,
      {
        create(tap) {
          after(tap, 0, "open");
        },
        open(tap) {
          every(tap, 0.08, "drip");
          after(tap, 2, "shut");
        },
        shut(tap) {
          cancelTimer(tap, "drip");
          after(tap, 0.7, "open");
        },
        drip({ x, y }, _, api) {
          const vx = randomRange(api, -120, 120);
          api.notify("add", { type: "drop", x, y, vx, vy: 0, gravity: 500, life: 1.3 });
        },
      },
    ],
    drop: [motion, lifetime],
  },
  entities: { tap: { type: "tap", x: 400, y: 80 } },
};

export const views: Views = {
  tap: shape({ width: 70, height: 30, corner: 8 }),
  drop: shape({ radius: 9, fill: 0x5ad1e6 }),
};
