import { createManualClock, createStore } from "escapement";
import { startGame, tileMap } from "escapement/browser";
import { createMap, tileLevel } from "escapement/maps";
import { SCENES, walkersOn, world } from "../../../games/benchmark/scenes/game.ts";
import { SCREEN, TILE } from "../../../games/benchmark/scenes/layout.ts";
import { sceneAssets, viewsFor } from "../../../games/benchmark/scenes/views.ts";
import { SIDES, cameraAt, floorRows, layersOf } from "./maps.js";
import { summarise } from "./summary.js";

const STORES = { ...SCENES, "500 sprites": () => world(1), "50,000 sprites": () => world(10) };

const mapOf = (layers) => createMap({ picture: "tile", tileWidth: TILE, layers });

function sceneOf(name) {
  if (name in STORES) return { store: STORES[name]() };
  if (name in SIDES) {
    const update = (eye, _, api) => Object.assign(eye, cameraAt(SIDES[name], api.tick));
    const entities = {
      tiles: { type: "tiles" },
      camera: { type: "eye", ...cameraAt(SIDES[name], 0) },
    };
    const store = createStore({ mode: "batched", types: { eye: { update } }, entities });
    return { store, views: { tiles: tileMap(mapOf(layersOf(SIDES[name]))) } };
  }
  const map = mapOf({ Ground: floorRows() });
  const tiles = tileLevel(map, { walls: [{ from: "Ground", type: "tileWall" }] });
  const store = walkersOn([{ type: "tiles", x: -TILE / 2, y: -TILE / 2 }], { tiles });
  return { store, views: { ...viewsFor(store), tiles: tileMap(map) } };
}

export async function start(name) {
  const { store, views = viewsFor(store) } = sceneOf(name);
  const clock = createManualClock();
  const frames = [];
  const game = startGame(store, {
    ...SCREEN,
    assets: sceneAssets,
    views,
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
