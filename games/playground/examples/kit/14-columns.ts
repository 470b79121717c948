// Columns. One entity holds thousands of snowflakes in typed arrays.
import {
  addRow,
  createColumns,
  growColumns,
  randomRange,
  removeRow,
  sin,
  type StoreOptions,
} from "escapement";
import { particles, type GameOptions, type Views } from "escapement/browser";
import { Graphics } from "pixi.js";

export const game: StoreOptions = {
  mode: "batched",
  types: {
    snow: {
      create(snow) {
        snow.flakes = createColumns({ x: Float32Array, y: Float32Array, scale: Float32Array });
        // Adding a row grows the table too. This only does it once, ahead of time.
        growColumns(snow.flakes, 4000);
      },
      update({ flakes }, dt, api) {
        for (let i = 0; i < 10; i++) {
          addRow(flakes, { x: 800 * api.random(), y: -5, scale: randomRange(api, 0.4, 1) });
        }
        for (let row = flakes.count - 1; row >= 0; row--) {
          flakes.x[row] += 30 * dt * sin(flakes.y[row] / 60);
          flakes.y[row] += 200 * dt * flakes.scale[row];
          if (flakes.y[row] > 605) removeRow(flakes, row);
        }
      },
    },
  },
  entities: { snow: { type: "snow" } },
};

export const views: Views = {
  snow: particles("flake", (snow) => snow.flakes),
};

export const options: GameOptions = {
  assets: { flake: () => new Graphics().circle(3, 3, 3).fill(0xffffff) },
};
