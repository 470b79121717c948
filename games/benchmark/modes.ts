import type { Clock, Schema, Store } from "escapement";
import { startGame, type GameOptions } from "escapement/browser";
import {
  HEIGHT,
  WIDTH,
  columnStore,
  eventStore,
  objectStore,
  sealedStore,
  type Scene,
  type Swarm,
} from "./game.ts";
import { runPixi } from "./hand-written.ts";
import { SCENES } from "./scenes/game.ts";
import { sceneAssets, viewsFor } from "./scenes/views.ts";
import type { Run, Stage } from "./stage.ts";
import { BACKGROUND, assets, views } from "./views.ts";

interface Mode {
  label: string;
  /** More dots than this would stall the tab. */
  limit: number;
  start(scene: Scene, stage: Stage): Promise<Run>;
}

/** Exactly one tick a frame, whatever the screen's rate, so that every mode does the same work. */
function lockstepClock(): Clock {
  let frames = 0;
  return {
    request(frame) {
      const handle = requestAnimationFrame(() => {
        const now = (frames * 1000) / 60;
        frames++;
        frame(now);
      });
      return () => cancelAnimationFrame(handle);
    },
  };
}

function runStore(store: Store<Swarm>, stage: Stage, redrawsAll = false): Promise<Run> {
  return runGame(store, { views, assets }, stage, redrawsAll);
}

/** A whole scene has its own size, whatever the count. */
function wholeScene(label: string, makeStore: () => Store): Mode {
  function start(_: Scene, stage: Stage): Promise<Run> {
    const store = makeStore();
    return runGame(store, { views: viewsFor(store), assets: sceneAssets }, stage, false);
  }
  return { label, limit: Infinity, start };
}

async function runGame<G extends Schema>(
  store: Store<G>,
  looks: GameOptions<G>,
  stage: Stage,
  redrawsAll: boolean,
): Promise<Run> {
  let subscriberCalls = 0;
  store.subscribe(() => {
    subscriberCalls++;
  });
  const game = startGame(store, {
    ...looks,
    container: stage.container,
    width: WIDTH,
    height: HEIGHT,
    background: BACKGROUND,
    antialias: false,
    clock: lockstepClock(),
    onFrame({ simulationMs, viewsMs, drawingMs, made, updated, destroyed, culled }) {
      const started = performance.now();
      if (redrawsAll) game.redraw();
      const frame = {
        simulation: simulationMs,
        views: viewsMs + performance.now() - started,
        drawing: drawingMs,
      };
      stage.onFrame({ ...frame, rerenders: made + updated + destroyed, culled, subscriberCalls });
      subscriberCalls = 0;
    },
  });
  await game.ready;
  return game;
}

const DOT_MODES = {
  objects: {
    label: "Objects",
    limit: 200_000,
    start: (scene, stage) => runStore(objectStore(scene), stage),
  },
  sealed: {
    label: "Objects, sealed",
    limit: 200_000,
    start: (scene, stage) => runStore(sealedStore(scene), stage),
  },
  "redraw-all": {
    label: "Objects, redrawing everything",
    limit: 200_000,
    start: (scene, stage) => runStore(objectStore(scene), stage, true),
  },
  draft: {
    label: "Objects, draft writer",
    limit: 20_000,
    start: (scene, stage) => runStore(objectStore(scene, "draft"), stage),
  },
  batched: {
    label: "An event per dot, batched",
    limit: 100_000,
    start: (scene, stage) => runStore(eventStore(scene, "batched"), stage),
  },
  eager: {
    label: "An event per dot, eager",
    limit: 50_000,
    start: (scene, stage) => runStore(eventStore(scene, "eager"), stage),
  },
  columns: {
    label: "Columns",
    limit: 1_000_000,
    start: (scene, stage) => runStore(columnStore(scene), stage),
  },
  pixi: {
    label: "Hand-written Pixi sprites",
    limit: 200_000,
    start: (scene, stage) => runPixi(scene, stage, false),
  },
  "pixi-particles": {
    label: "Hand-written Pixi particles",
    limit: 1_000_000,
    start: (scene, stage) => runPixi(scene, stage, true),
  },
} satisfies Record<string, Mode>;

export const MODES = {
  ...DOT_MODES,
  level: wholeScene("Scene: 10,000 tiles and 50 walkers", SCENES.level),
  horde: wholeScene("Scene: 2,000 colliding chasers", SCENES.horde),
  sight: wholeScene("Scene: 200 queries among walls", SCENES.sight),
  crowd: wholeScene("Scene: 5,000 movers, sorted", SCENES.crowd),
  tweens: wholeScene("Scene: 5,000 tweens", SCENES.tweens),
  bullets: wholeScene("Scene: 6,000 bullets", SCENES.bullets),
};

export type ModeName = keyof typeof MODES;
export const MODE_NAMES = Object.keys(MODES) as ModeName[];
export const DOT_MODE_NAMES = Object.keys(DOT_MODES) as ModeName[];
