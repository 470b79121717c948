// Pausing. The button stops the world, and goes on turning itself.
import { bounds, motion, paceOf, pausable, type StoreOptions } from "escapement";
import { clickable, shape, type Views } from "escapement/browser";

const rules: StoreOptions = {
  mode: "batched",
  types: {
    ball: [motion, bounds("bounce", { width: 800, height: 600 })],
    button: {
      update(button, dt) {
        button.rotation += dt;
      },
      click(_, __, api) {
        api.notify(paceOf(api).paused ? "resume" : "pause");
      },
    },
  },
  entities: {
    ball: { type: "ball", x: 100, y: 100, radius: 30, vx: 340, vy: 260 },
    button: { type: "button", x: 400, y: 300, rotation: 0 },
  },
};

export const game = pausable(rules, { except: ["button"] });

export const views: Views = {
  ball: shape({ fill: 0xffc857 }),
  button: clickable(shape({ width: 110, height: 110, corner: 20, fill: 0x5ad1e6 })),
};
