// Scenes. Click the door to fade into the next room.
import { sceneSystem, switchScene, type StoreOptions } from "escapement";
import { clickable, fade, shape, text, type Views } from "escapement/browser";

const rooms = sceneSystem({
  hall: () => [{ type: "door", x: 620, y: 300, to: "cellar", tint: 0xffc857 }],
  cellar: (_, data) => [
    { type: "door", x: 180, y: 300, to: "hall", tint: 0x5ad1e6 },
    { type: "sign", x: 480, y: 300, words: `You came at tick ${data.tick}.` },
  ],
});

export const game: StoreOptions = {
  mode: "batched",
  systems: [rooms],
  types: {
    door: {
      click(door, _, api) {
        switchScene(api, door.to, { fade: 0.4, data: { tick: api.tick } });
      },
    },
  },
  entities: { scene: { type: "scene", name: "hall" } },
};

export const views: Views = {
  door: clickable(shape({ width: 130, height: 240, corner: 16 })),
  sign: text((sign) => sign.words, { fontSize: 32 }),
  scene: fade({ layer: "hud" }),
};
