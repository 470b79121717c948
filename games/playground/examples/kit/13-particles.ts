// Particles. A fountain streams, and each click bursts.
import { controls, emitter, inputSystem, type StoreOptions } from "escapement";
import { particles, type GameOptions, type Views } from "escapement/browser";
import { Graphics } from "pixi.js";

export const game: StoreOptions = {
  mode: "batched",
  systems: [inputSystem],
  types: {
    sparks: [
      emitter({ speed: [60, 420], life: [0.8, 2], tint: [0xffc857, 0xff3366], scale: [1, 0.3] }),
      {
        update(_, __, api) {
          const input = controls(api);
          const place = { x: input.value("pointX"), y: input.value("pointY") };
          if (input.pressed("fire")) api.notify("burst", { ...place, count: 400 });
        },
      },
    ],
  },
  entities: {
    sparks: {
      type: "sparks",
      gravity: 260,
      stream: { x: 400, y: 520, rate: 500, angle: [-1.9, -1.25] },
    },
  },
};

export const views: Views = {
  sparks: particles("spark", (sparks) => sparks.rows, { blendMode: "add" }),
};

export const options: GameOptions = {
  assets: { spark: () => new Graphics().circle(4, 4, 4).fill(0xffffff) },
  input: { fire: "Pointer", pointX: "PointerX", pointY: "PointerY" },
};
