import { createManualClock } from "escapement";
import { startGame } from "escapement/browser";
import { SCENES, world } from "../../../games/benchmark/scenes/game.ts";
import { SCREEN } from "../../../games/benchmark/scenes/layout.ts";
import { sceneAssets, viewsFor } from "../../../games/benchmark/scenes/views.ts";
import { summarise } from "./summary.js";

const STORES = { ...SCENES, "500 sprites": () => world(1), "50,000 sprites": () => world(10) };

export async function start(name) {
  const store = STORES[name]();
  const clock = createManualClock();
  const frames = [];
  const game = startGame(store, {
    ...SCREEN,
    assets: sceneAssets,
    views: viewsFor(store),
    antialias: false,
    clock,
    onFrame: (stats) => frames.push({ ...stats }),
  });
  await game.ready;
  clock.advance(0);
  clock.advance(8);
  const actors = () =>
    store
      .getApi()
      .query()
      .filter(({ type }) => !/tile|camera|target|escapement/.test(type));
  return {
    canvas: game.canvas,
    step: () => clock.advance(1000 / 60),
    summary: () => summarise(actors()),
    parts() {
      const latest = frames.splice(0);
      const median = (key) =>
        latest.map((frame) => frame[key]).sort((a, b) => a - b)[latest.length >> 1];
      return ["simulationMs", "viewsMs", "drawingMs", "culled"].map(median);
    },
  };
}
