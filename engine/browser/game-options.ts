import type { ColorSource } from "pixi.js";
import { checkFunction, checkOptions, checkPositive, invalid } from "../data/describe.ts";
import { isFields, type Fields } from "../data/kinds.ts";
import type { LoopOptions } from "../loop/loop.ts";
import type { Schema } from "../store/index.ts";
import type { Asset } from "./pictures/assets.ts";
import type { Bindings } from "./input/bindings.ts";
import type { LayerOptions } from "./renderer/layer.ts";
import type { ViewCounts } from "./renderer/scene.ts";
import type { View, Views } from "./views/view.ts";

/**
 * What one frame cost. It also counts the views that were `made`, `updated` and `destroyed`.
 * Times are in milliseconds on the main thread.
 */
export interface FrameStats extends ViewCounts {
  /** How many views are off the screen, and so were not drawn. */
  culled: number;
  ticks: number;
  simulationMs: number;
  viewsMs: number;
  drawingMs: number;
}

/** The second argument of `startGame`. */
export interface GameOptions<G = Schema> extends Pick<
  LoopOptions,
  "rate" | "maxCatchUp" | "clock"
> {
  views?: Views<G>;
  /** The element to fit. Without one the game fills the window. */
  container?: HTMLElement;
  /** The size of the game's screen, in its own units. The default is 800 by 600. */
  width?: number;
  height?: number;
  background?: ColorSource;
  /** The default is true, except for pixel art. */
  antialias?: boolean;
  /** Pictures get hard, even pixels, and the canvas grows by whole steps. */
  pixelArt?: boolean;
  assets?: Readonly<Record<string, Asset>>;
  /** By scene, the assets that only it needs. They load when it begins, and are freed when it ends. */
  sceneAssets?: Readonly<Record<string, Readonly<Record<string, Asset>>>>;
  /** From back to front. The default is `{ world: {}, hud: { parallax: 0 } }`. */
  layers?: Readonly<Record<string, LayerOptions>>;
  /** The id of the entity whose `x`, `y`, `zoom` and `rotation` set the view. The default is `"camera"`. */
  camera?: string;
  /** In a room, views glide to their new places over this many seconds after a rollback. By default they jump. */
  rollbackGlide?: number;
  /** The bindings of the only player. */
  input?: Bindings;
  /** The bindings of several players, by player id. */
  players?: Readonly<Record<string, Bindings>>;
  /** Shows a stick or a button on each half of the screen that is bound, to those who play by touch. */
  touchControls?: boolean;
  /** Runs after each frame. The object is reused. */
  onFrame?: (stats: Readonly<FrameStats>) => void;
  /** Also gets each error that is shown over the canvas. The default is `console.error`. */
  onError?: (error: unknown) => void;
}

const NAMES: readonly (keyof GameOptions)[] = [
  "views",
  "container",
  "width",
  "height",
  "background",
  "antialias",
  "pixelArt",
  "assets",
  "sceneAssets",
  "touchControls",
  "layers",
  "camera",
  "rollbackGlide",
  "input",
  "players",
  "rate",
  "maxCatchUp",
  "clock",
  "onFrame",
  "onError",
];

export function checkGameOptions<G>(options: GameOptions<G>): void {
  checkOptions("startGame", options, NAMES);
  const { container, width = 1, height = 1, input, players, layers = {} } = options;
  checkPositive("width", width);
  checkPositive("height", height);
  if (container !== undefined && !(container instanceof HTMLElement)) {
    throw invalid("container must be an element", container, "Leave it out to fill the window.");
  }
  if (typeof (options.pixelArt ?? false) !== "boolean") {
    throw invalid("pixelArt must be true or false", options.pixelArt);
  }
  if (options.rollbackGlide !== undefined && options.rollbackGlide !== 0) {
    checkPositive("rollbackGlide", options.rollbackGlide);
  }
  if (input && players) throw new TypeError("Give input for one player, or players. Not both.");
  for (const [name, layer] of Object.entries(layers)) {
    checkOptions(`Layer "${name}"`, layer, ["parallax", "filters"]);
  }
}

export function readViews(views: unknown = {}): Map<string, View> {
  if (!isFields(views)) throw invalid("views must be an object", views, "Write { ball: shape() }.");
  const entries = Object.entries(views as Record<string, View & Fields>).filter(
    ([, v]) => v !== undefined,
  );
  for (const [type, view] of entries) {
    checkFunction(`The create of view "${type}"`, (view as Fields)?.create);
  }
  return new Map(entries);
}
