// Dragging. Drop the cards on the bin, and drag the time bar to get them back.
import type { StoreOptions } from "escapement";
import { draggable, shape, type Views } from "escapement/browser";

export const game: StoreOptions = {
  mode: "batched",
  types: {
    card: {
      drag(card, { x, y }) {
        Object.assign(card, { x, y, z: 1 });
      },
      drop(card, { beneath }, api) {
        card.z = 0;
        if (beneath.includes("bin")) api.notify("remove", card.id);
      },
    },
  },
  entities: {
    bin: { type: "bin", x: 620, y: 300, z: -1 },
    red: { type: "card", x: 140, y: 300, tint: 0xff6b8b },
    green: { type: "card", x: 280, y: 300, tint: 0x8be28b },
  },
};

export const views: Views = {
  card: draggable(shape({ width: 110, height: 160, corner: 12 })),
  bin: shape({ radius: 110, fill: 0x2c3348 }),
};
