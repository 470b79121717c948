import { DEVELOPMENT } from "../data/development.ts";
import { DEFAULT_PLAYER, controls } from "../kit/input.ts";
import { createDefaultClock } from "../loop/clock.ts";
import { createLoop, type Loop } from "../loop/loop.ts";
import {
  controlOf,
  feedOf,
  servicesOf,
  type Api,
  type Schema,
  type Store,
} from "../store/index.ts";
import { AssetCache } from "./pictures/assets.ts";
import { Frame } from "./frame.ts";
import { checkGameOptions, readViews, type FrameStats, type GameOptions } from "./game-options.ts";
import { holdFrames } from "./hold-frames.ts";
import { pointingOf } from "./interface/pointable.ts";
import { PointerRouter } from "./interface/pointing.ts";
import { SceneAssets } from "./pictures/scene-assets.ts";
import { Input } from "./input/input.ts";
import type { Vector } from "../math/vec.ts";
import { Scene } from "./renderer/scene.ts";
import { Surface } from "./renderer/surface.ts";
import { loadersOf } from "./views/hooks.ts";
import type { Views } from "./views/view.ts";
import { watchGame } from "./warnings.ts";

/** A running game. */
export interface Game<G = Schema> {
  readonly store: Store<G>;
  readonly loop: Loop;
  readonly canvas: HTMLCanvasElement;
  /** Settles when the assets have loaded and ticks begin, or when the game is destroyed. */
  readonly ready: Promise<void>;
  /** From a pointer event's client position to the world. */
  toWorld(this: void, client: Vector): Vector;
  /** The id of the smallest entity that is drawn at a client position. */
  entityAt(this: void, client: Vector): string | undefined;
  /** Updates every view in the next frame, for views that depend on more than their entity. */
  redraw(this: void): void;
  /** Swaps the views, and keeps the state. If they show a map, that is once its pictures have come. */
  setViews(this: void, views: Views<G>): void;
  /** Enters or leaves full screen, or with no argument toggles it. Call it soon after a gesture. It gives whether the game is there now. */
  fullScreen(this: void, isOn?: boolean): Promise<boolean>;
  /** Safe at any time, and more than once. The store is left as it is. */
  destroy(this: void): void;
}

/** Joins a store to a loop, a Pixi renderer and the input devices, and starts playing. */
export function startGame<G extends Schema = Schema>(
  store: Store<G>,
  options: GameOptions<NoInfer<G>> = {},
): Game<G> {
  checkGameOptions(options);
  const { width = 800, height = 600, background = 0x10131c } = options;
  const { pixelArt = false, antialias = !pixelArt } = options;
  const { layers = { world: {}, hud: { parallax: 0 } }, camera = "camera" } = options;
  const { rate, maxCatchUp, onFrame, onError = console.error } = options;
  const control = controlOf(store);
  let views = readViews(options.views);
  let nextViews = views;
  const sceneAssets = new SceneAssets(store, options.assets ?? {}, options.sceneAssets ?? {});
  const assets = new AssetCache(sceneAssets.take(), pixelArt);
  const players = options.players ?? (options.input && { [DEFAULT_PLAYER]: options.input });
  if (players && !servicesOf(store).handles("input")) {
    throw new TypeError("Nothing in the store handles input. Add inputSystem to its systems.");
  }
  const input = new Input(players ?? {}, (change) =>
    attempt(() => store.dispatch({ type: "input", payload: change })),
  );

  const gate = holdFrames(options.clock ?? createDefaultClock(0));
  const loop = createLoop(store, {
    rate,
    maxCatchUp,
    clock: gate,
    beforeTick,
    onFrame: draw,
    onError: fail,
  });
  const frame = new Frame(options.container, width, height);
  const surface = new Surface(frame.element, { width, height, background, antialias, pixelArt });
  const scene = new Scene(store, {
    width,
    height,
    pixelArt,
    dt: loop.dt,
    views,
    layers,
    camera,
    rollbackGlide: options.rollbackGlide ?? 0,
    context: assets,
    onError: fail,
  });
  const toScreen = (client: Vector): Vector => surface.toScreen(client);
  const toWorld = (client: Vector): Vector => scene.camera.toWorld(toScreen(client));
  const pointers = new PointerRouter({
    scene,
    canvas: surface.canvas,
    toScreen,
    isWanted: () => [...views.values()].some(pointingOf),
    send: (id, name, payload) => attempt(() => store.dispatch({ type: `#${id}:${name}`, payload })),
  });
  const stats: FrameStats = {
    ...scene.counts,
    culled: 0,
    ticks: 0,
    simulationMs: 0,
    viewsMs: 0,
    drawingMs: 0,
  };
  let firstTickAt = 0;
  let isDrawing = false;
  /** What frees the assets of earlier scenes. While there is any, the picture is out of date. */
  const frees: (() => void)[] = [];
  let isDestroyed = false;
  let hasFailed = false;
  // The state's input can come to differ from the devices', and a key would stick.
  let mismatch: "jump" | "lost" | undefined;
  const stopObserving = feedOf(store).observe({
    commit: ({ removed }) => pointers.noteRemoved(removed),
    // An observer may not run a tick.
    redefine: () => queueMicrotask(tryAgain),
    jump() {
      if (control.driver) return;
      mismatch ??= "jump";
      pointers.noteJump();
    },
    drop(events) {
      if (events.some(({ type }) => type === "input")) mismatch = "lost";
    },
  });

  const stopWarning = DEVELOPMENT ? watchGame(store as Store, () => views, players) : undefined;

  function fail(error: unknown): void {
    hasFailed = true;
    loop.pause();
    frame.showError(error);
    onError(error);
  }

  /** In development, new rules or views are likely to be the cure for the error that paused the game. */
  function tryAgain(): void {
    if (DEVELOPMENT && hasFailed && !isDestroyed) loop.resume();
  }

  function attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      fail(error);
    }
  }

  function valueInState(player: string, name: string): number {
    return controls(store.getApi() as unknown as Api, player).value(name);
  }

  function beforeTick(): void {
    if (stats.ticks === 0) firstTickAt = performance.now();
    stats.ticks++;
    hasFailed = false;
    frame.clear();
    if (mismatch === "jump") input.resync(valueInState);
    if (mismatch === "lost") input.resync(() => NaN);
    mismatch = undefined;
    input.sample();
    pointers.sample();
  }

  function draw(alpha: number): void {
    // After a file has failed, a game that is resumed tries again.
    if (sceneAssets.haveChanged || (frees.length > 0 && !loop.paused)) void switchAssets();
    if (frees.length > 0) return;
    isDrawing = true;
    const simulated = performance.now();
    const hasChanged = scene.update(alpha, surface.fit());
    const updated = performance.now();
    attempt(() => surface.draw(scene.root, hasChanged));
    isDrawing = false;
    if (isDestroyed) return release();
    Object.assign(stats, scene.counts);
    stats.culled = scene.culled;
    stats.simulationMs = stats.ticks > 0 ? simulated - firstTickAt : 0;
    stats.viewsMs = updated - simulated;
    stats.drawingMs = performance.now() - updated;
    onFrame?.(stats);
    stats.ticks = 0;
  }

  function drawTextures(): void {
    assets.draw(surface.renderer!);
    scene.rebuild();
  }

  function loadPictures(of: typeof views): Promise<unknown> {
    return Promise.all([...of.values()].flatMap(loadersOf).map((load) => load(assets)));
  }

  /** Views that have pictures of their own take over once those have come. */
  function setViews(given: Views<G>): void {
    if (isDestroyed) return;
    const next = readViews(given);
    function swap(): void {
      if (isDestroyed || nextViews !== next) return;
      views = next;
      scene.rebuild(views);
      tryAgain();
    }
    nextViews = next;
    if (![...next.values()].some((view) => loadersOf(view).length > 0)) return swap();
    ready.then(() => loadPictures(next).then(swap, fail)).catch(() => {});
  }

  async function loadAssets(): Promise<void> {
    let isLoading = true;
    try {
      await assets.load((share) => {
        if (isLoading) frame.showProgress(share);
      });
    } finally {
      isLoading = false;
    }
  }

  /** The game waits behind the last picture. A load or a seek may change the scene again meanwhile. */
  async function switchAssets(): Promise<void> {
    gate.close();
    try {
      do {
        frees.push(assets.replace(sceneAssets.take()));
        frame.showProgress(0);
        await loadAssets();
      } while (!isDestroyed && sceneAssets.haveChanged);
      if (isDestroyed) return;
      assets.draw(surface.renderer!, true);
      scene.rebuild();
      frame.clear();
      const finished = frees.splice(0);
      draw(1);
      for (const free of finished) free();
    } catch (error) {
      if (!isDestroyed) fail(error);
    }
    gate.open();
  }

  async function start(): Promise<void> {
    frame.showProgress(0);
    await surface.start(() => attempt(drawTextures));
    if (!isDestroyed) await loadAssets();
    if (isDestroyed) return;
    drawTextures();
    await loadPictures(views);
    if (isDestroyed) return;
    frame.clear();
    // The store may have been loaded from a save that was made with a key down.
    input.resync(valueInState);
    pointers.listen(input.signal);
    input.listen(surface.canvas, { toWorld, toScreen });
    if (options.touchControls) input.showTouchControls(frame.element);
    gate.open();
  }

  function release(): void {
    scene.destroy();
    surface.destroy();
    assets.destroy();
    frame.element.remove();
  }

  const ready = start().catch((error: unknown) => {
    if (isDestroyed) return;
    fail(error);
    throw error;
  });
  // The error has been reported, so a game need not handle it a second time.
  ready.catch(() => {});

  return {
    store,
    loop,
    canvas: surface.canvas,
    ready,
    toWorld,
    entityAt: (client) => scene.entityAt(toScreen(client)),
    redraw: () => scene.redrawAll(),
    setViews,
    fullScreen: (isOn) => frame.fullScreen(isOn),
    destroy() {
      if (isDestroyed) return;
      isDestroyed = true;
      loop.stop();
      stopObserving();
      stopWarning?.();
      input.destroy();
      // Called from a view, it lets the frame finish first.
      if (!isDrawing) release();
    },
  };
}
