// Motion. Change the colour, or "bounce" to "wrap", and see the balls go on from where they are.
import { bounds, motion, type StoreOptions } from "escapement";
import { shape, type Views } from "escapement/browser";

export const game: StoreOptions = {
  mode: "batched",
  types: {
    // A type is a list of behaviours.
    ball: [motion, bounds("bounce", { width: 800, height: 600 })],
  },
  entities: {
    small: { type: "ball", x: 100, y: 100, radius: 20, vx: 260, vy: 0, gravity: 900 },
    large: { type: "ball", x: 600, y: 250, radius: 45, vx: -140, vy: 0, gravity: 900 },
  },
};

export const views: Views = {
  ball: shape({ fill: 0xffc857 }),
};
