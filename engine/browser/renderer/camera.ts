import type { Pose } from "../../kit/looks/pose.ts";
import type { Vector } from "../../math/vec.ts";
import type { Layer } from "./layer.ts";
import { Interpolator } from "./interpolator.ts";

/** The fields of the camera's entity. Its position is the middle of the view. */
export interface CameraPose extends Pose {
  zoom?: number;
  shakeX?: number;
  shakeY?: number;
}

/** Moves the layers as an entity says, between the last two ticks like everything else. */
export class Camera {
  readonly #middle: Vector;
  readonly #pose = new Interpolator();
  /** The zoom, in an interpolator's `x`. */
  readonly #zoom = new Interpolator();
  #isPresent = false;
  #resolution = 0;
  #shown: Vector & { rotation: number; zoom: number };

  constructor(width: number, height: number) {
    this.#middle = { x: width / 2, y: height / 2 };
    this.follow(undefined, -1);
    this.#shown = { ...this.#middle, rotation: 0, zoom: 1 };
  }

  follow(pose: CameraPose | undefined, tick: number): void {
    const {
      x = this.#middle.x,
      y = this.#middle.y,
      rotation = 0,
      zoom = 1,
      teleports,
    } = pose ?? {};
    const when = this.#isPresent && pose ? tick : -1;
    this.#pose.moveTo(x + (pose?.shakeX ?? 0), y + (pose?.shakeY ?? 0), rotation, teleports, when);
    this.#zoom.moveTo(zoom, 0, 0, teleports, when);
    this.#isPresent = pose !== undefined;
  }

  /** Returns whether the view moved. */
  apply(layers: Iterable<Layer>, tick: number, behind: number, resolution: number): boolean {
    const place = this.#pose;
    const zooming = this.#zoom;
    const middle = this.#middle;
    const shown = this.#shown;
    const back = place.slidesIn === tick ? behind : 0;
    const [x, y, rotation] = [place.xAt(back), place.yAt(back), place.rotationAt(back)];
    const zoom = zooming.xAt(zooming.slidesIn === tick ? behind : 0);
    const isSame =
      x === shown.x && y === shown.y && rotation === shown.rotation && zoom === shown.zoom;
    if (isSame && resolution === this.#resolution) return false;
    this.#resolution = resolution;
    this.#shown = { x, y, rotation, zoom };
    for (const layer of layers) {
      const { parallax } = layer;
      const lookX = middle.x + (x - middle.x) * parallax;
      const lookY = middle.y + (y - middle.y) * parallax;
      layer.lookAt(lookX, lookY, zoom ** parallax, -rotation * parallax, resolution);
    }
    return true;
  }

  /** From the game's screen units to the world, as it was last drawn. */
  toWorld(point: Vector): Vector {
    const { x, y, rotation, zoom } = this.#shown;
    const [dx, dy] = [(point.x - this.#middle.x) / zoom, (point.y - this.#middle.y) / zoom];
    const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
    return { x: x + dx * cos - dy * sin, y: y + dx * sin + dy * cos };
  }
}
