// A level from LDtk. Click the village, and the walker finds a way round its walls.
import { controls, findPath, followPath, inputSystem, type StoreOptions } from "escapement";
import { shape, tileMap, type GameOptions, type Views } from "escapement/browser";
import { loadLdtk, mapGrid } from "escapement/maps";

const { levels } = await loadLdtk("quest/world.ldtk");
const [village] = levels;
const grid = mapGrid(village, "Walls");
const start = village.objects.find(({ type }) => type === "Arrival")!;

export const game: StoreOptions = {
  mode: "batched",
  systems: [inputSystem],
  types: {
    walker: [
      {
        update(walker, _, api) {
          const input = controls(api);
          if (!input.pressed("go")) return;
          const goal = { x: input.value("pointX"), y: input.value("pointY") };
          walker.path = findPath(grid, walker, goal, { diagonals: true }) ?? [];
        },
      },
      followPath,
    ],
  },
  entities: {
    level: { type: "level", z: -1 },
    walker: { type: "walker", x: start.x, y: start.y, maxSpeed: 90 },
  },
};

export const views: Views = {
  level: tileMap(village),
  walker: shape({ radius: 6, fill: 0xffc857 }),
};
export const options: GameOptions = {
  width: village.width,
  height: village.height,
  pixelArt: true,
  input: { go: "Pointer", pointX: "PointerX", pointY: "PointerY" },
};
