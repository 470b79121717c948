import type { Clock, Store } from "escapement";
import { startGame } from "escapement/browser";
import {
  HEIGHT,
  WIDTH,
  columnStore,
  eventStore,
  objectStore,
  type Scene,
  type Swarm,
} from "./game.ts";
import { runPixi } from "./hand-written.ts";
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

async function runStore(store: Store<Swarm>, stage: Stage, redrawsAll = false): Promise<Run> {
  let subscriberCalls = 0;
  store.subscribe(() => {
    subscriberCalls++;
  });
  const game = startGame(store, {
    views,
    assets,
    container: stage.container,
    width: WIDTH,
    height: HEIGHT,
    background: BACKGROUND,
    antialias: false,
    clock: lockstepClock(),
    onFrame({ simulationMs, viewsMs, drawingMs, made, updated, destroyed }) {
      const started = performance.now();
      if (redrawsAll) game.redraw();
      const frame = {
        simulation: simulationMs,
        views: viewsMs + performance.now() - started,
        drawing: drawingMs,
      };
      stage.onFrame({ ...frame, rerenders: made + updated + destroyed, subscriberCalls });
      subscriberCalls = 0;
    },
  });
  await game.ready;
  return game;
}

export const MODES = {
  objects: {
    label: "Objects",
    limit: 200_000,
    start: (scene, stage) => runStore(objectStore(scene), stage),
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

export type ModeName = keyof typeof MODES;
export const MODE_NAMES = Object.keys(MODES) as ModeName[];
