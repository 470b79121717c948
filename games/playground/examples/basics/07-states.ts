// State machines. The light changes by itself, and a click hurries the red.
import { machine, type StoreOptions } from "escapement";
import { clickable, shape, type Views } from "escapement/browser";

const light = machine({
  red: {
    enter(self) {
      self.tint = 0xff6b8b;
    },
    update(self, _, api) {
      if (self.stateTime > 3) api.notify(`#${self.id}:goto`, "green");
    },
    click(self, _, api) {
      api.notify(`#${self.id}:goto`, "green");
    },
  },
  green: {
    enter(self) {
      self.tint = 0x8be28b;
    },
    update(self, _, api) {
      if (self.stateTime > 1.5) api.notify(`#${self.id}:goto`, "red");
    },
  },
});

export const game: StoreOptions = {
  mode: "batched",
  types: { light },
  entities: { light: { type: "light", x: 400, y: 300 } },
};

export const views: Views = {
  light: clickable(shape({ radius: 120 })),
};
