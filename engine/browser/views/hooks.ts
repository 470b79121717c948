import { Container, Matrix } from "pixi.js";
import type { Region } from "../../maps/grid/cells.ts";
import type { AssetCache } from "../pictures/assets.ts";

const LOADERS = Symbol("loaders");

export type Loader = (assets: AssetCache) => Promise<unknown>;

/** A game waits for these before it shows the view, or one that was spread from it. */
export function withLoading<V extends object>(view: V, loaders: readonly Loader[]): V {
  return Object.assign(view, { [LOADERS]: loaders });
}

export function loadersOf(view: object): readonly Loader[] {
  return (view as { [LOADERS]?: Loader[] })[LOADERS] ?? [];
}

/** What a frame is drawn for. */
export interface Moment {
  /** The size of the game's screen. */
  readonly width: number;
  readonly height: number;
  /** For pixel art, the device's pixels to one unit of the screen. */
  readonly pixelSize: number | undefined;
  /** The game's time, from its tick. */
  readonly milliseconds: number;
  /** Another entity, to read and not to keep. */
  find(id: string): unknown;
}

/** An object that also depends on the camera and on the time. */
export abstract class Scenery extends Container {
  /** As `viewOf` last found it. */
  protected readonly fromScreen = new Matrix();

  /** Runs in each frame that may differ from the last, once all else is in place. Returns whether it changed. */
  abstract refresh(entity: unknown, moment: Moment): boolean;

  /** The box around the screen, in its own units. There is none if it is scaled to nothing. */
  protected viewOf({ width, height }: Moment): Region | undefined {
    const { a, b, c, d, tx, ty } = this.getGlobalTransform(this.fromScreen).invert();
    const x = (a * width + c * height) / 2 + tx;
    const y = (b * width + d * height) / 2 + ty;
    const across = (Math.abs(a) * width + Math.abs(c) * height) / 2;
    const down = (Math.abs(b) * width + Math.abs(d) * height) / 2;
    if (!Number.isFinite(x + y + across + down)) return undefined;
    return { left: x - across, top: y - down, right: x + across, bottom: y + down };
  }
}
