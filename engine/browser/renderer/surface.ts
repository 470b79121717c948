import {
  Assets,
  autoDetectRenderer,
  unsafeEvalSupported,
  type ColorSource,
  type Container,
  type Renderer,
} from "pixi.js";
import type { Vector } from "../../math/vec.ts";

export interface SurfaceOptions {
  width: number;
  height: number;
  background: ColorSource;
  antialias: boolean;
}

/** The canvas: it fits its frame, stays sharp, and draws only when there is something new. */
export class Surface {
  readonly canvas = document.createElement("canvas");
  renderer: Renderer | undefined;
  readonly #frame: HTMLElement;
  readonly #options: SurfaceOptions;
  readonly #resizes = new ResizeObserver(() => {
    this.#density = 0;
  });
  /** The pixel ratio that the canvas was fitted for, or 0 if it must be fitted again. */
  #density = 0;
  #isLost = false;
  #isDestroyed = false;

  constructor(frame: HTMLElement, options: SurfaceOptions) {
    this.#frame = frame;
    this.#options = options;
    this.canvas.style.cssText = "position:absolute;inset:0;margin:auto;touch-action:none";
    frame.append(this.canvas);
    this.#resizes.observe(frame);
  }

  /** `onRestore` runs when a lost WebGL context is back, and all that it held is gone. */
  async start(onRestore: () => void): Promise<void> {
    if (!unsafeEvalSupported()) {
      // @ts-expect-error Pixi ships this entry, which has only side effects, without types.
      await import("pixi.js/unsafe-eval");
      // A policy that forbids eval most likely forbids Pixi's blob workers too.
      Assets.setPreferences({ preferWorkers: false });
      await Assets.init({ skipDetections: true });
    }
    const { canvas } = this;
    const renderer = await autoDetectRenderer({ ...this.#options, canvas, preference: "webgl" });
    if (this.#isDestroyed) return renderer.destroy();
    this.renderer = renderer;
    canvas.addEventListener("webglcontextlost", () => {
      this.#isLost = true;
    });
    canvas.addEventListener("webglcontextrestored", () => {
      this.#isLost = false;
      this.#density = 0;
      if (!this.#isDestroyed) onRestore();
    });
    this.#fit(renderer);
  }

  draw(root: Container, hasChanged: boolean): void {
    const { renderer } = this;
    if (!renderer || this.#isLost) return;
    const needsFit = this.#density !== devicePixelRatio;
    if (needsFit) this.#fit(renderer);
    if (hasChanged || needsFit) renderer.render(root);
  }

  /** From a pointer event's client position to the game's screen units. */
  toScreen({ x, y }: Vector): Vector {
    const box = this.canvas.getBoundingClientRect();
    return {
      x: ((x - box.left) / (box.width || 1)) * this.#options.width,
      y: ((y - box.top) / (box.height || 1)) * this.#options.height,
    };
  }

  destroy(): void {
    this.#isDestroyed = true;
    this.#resizes.disconnect();
    // Not `destroy(true)`, which would also release what other games on the page share.
    this.renderer?.destroy();
    this.renderer = undefined;
  }

  #fit(renderer: Renderer): void {
    const { width, height } = this.#options;
    const scale = Math.min(this.#frame.clientWidth / width, this.#frame.clientHeight / height) || 1;
    this.#density = devicePixelRatio;
    this.canvas.style.width = `${width * scale}px`;
    this.canvas.style.height = `${height * scale}px`;
    // Scaling by resolution, not by a transform, makes text draw itself at the right sharpness.
    renderer.resize(width, height, scale * this.#density);
  }
}
