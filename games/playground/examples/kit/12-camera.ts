// Camera and attachments. The view follows a ship, which carries a moon. Click the ship to shake it.
import { attachmentSystem, cameraSystem, noise, type StoreOptions } from "escapement";
import { clickable, repeating, shape, type GameOptions, type Views } from "escapement/browser";
import { Graphics } from "pixi.js";

export const game: StoreOptions = {
  mode: "batched",
  systems: [attachmentSystem, cameraSystem({ width: 800, height: 600 })],
  types: {
    ship: {
      update(ship, dt, api) {
        ship.x = 900 * noise(1, api.tick / 300);
        ship.y = 900 * noise(2, api.tick / 300);
        ship.rotation += 2 * dt;
      },
      click(_, __, api) {
        for (const camera of api.query({ type: "camera" })) camera.shake = 25;
      },
    },
  },
  entities: {
    ship: { type: "ship", x: 0, y: 0, rotation: 0 },
    moon: { type: "moon", parent: { id: "ship", x: 90 } },
    stars: { type: "stars", z: -1 },
    camera: { type: "camera", x: 0, y: 0, follow: "ship", smoothing: 0.4 },
  },
};

export const views: Views = {
  ship: clickable(shape({ radius: 40, fill: 0xff6b8b })),
  moon: shape({ radius: 12 }),
  stars: repeating("star"),
};

export const options: GameOptions = {
  assets: {
    star: () => new Graphics().rect(0, 0, 90, 90).fill(0x10131c).circle(45, 45, 3).fill(0x4a5788),
  },
};
