// Path-finding. The walker picks a free cell, and takes the cheapest way there.
import {
  findPath,
  findTiles,
  followPath,
  pathGrid,
  pick,
  vec,
  type StoreOptions,
} from "escapement";
import { shape, type Views } from "escapement/browser";

const ROWS = ["........", ".####.#.", ".#....#.", ".#.####.", ".#......", "...##.#."];
const cell = { width: 100, height: 100 };
const grid = pathGrid(
  ROWS.map((row) => row.split("").map((mark) => (mark === "#" ? Infinity : 1))),
  100,
);

export const game: StoreOptions = {
  mode: "batched",
  types: {
    walker: [
      followPath,
      {
        create(walker, _, api) {
          for (const tile of findTiles(ROWS, /#/, cell)) {
            api.notify("add", { type: "wall", ...tile });
          }
          api.notify(`#${walker.id}:arrived`);
        },
        arrived(walker, _, api) {
          const others = findTiles(ROWS, /\./, cell).filter(
            (tile) => vec.distance(tile, walker) > 50,
          );
          walker.path = findPath(grid, walker, pick(api, others), { diagonals: true });
        },
      },
    ],
  },
  entities: { walker: { type: "walker", x: 50, y: 50, maxSpeed: 350 } },
};

export const views: Views = {
  wall: shape({ fill: 0x2f3b5c }),
  walker: shape({ radius: 26, fill: 0x8be28b }),
};
