import {
  Assets,
  autoDetectRenderer,
  unsafeEvalSupported,
  type ColorSource,
  type Container,
  type Renderer,
} from "pixi.js";
import type { Vector } from "../../math/vec.ts";
import { edgesOf, pictureBox } from "../canvas-box.ts";

export interface SurfaceOptions {
  width: number;
  height: number;
  background: ColorSource;
  antialias: boolean;
  pixelArt: boolean;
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
  #wasFullScreen = false;
  /** It must be drawn, even if nothing is new. */
  #isBlank = true;
  #isLost = false;
  #isDestroyed = false;

  constructor(frame: HTMLElement, options: SurfaceOptions) {
    this.#frame = frame;
    this.#options = options;
    this.canvas.style.cssText =
      "position:absolute;inset:0;margin:auto;touch-action:none;box-sizing:content-box;object-fit:contain";
    frame.append(this.canvas);
    this.#resizes.observe(frame);
    this.#resizes.observe(this.canvas, { box: "border-box" });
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
    const { pixelArt: roundPixels, ...options } = this.#options;
    const renderer = await autoDetectRenderer({
      ...options,
      roundPixels,
      canvas,
      preference: "webgl",
    });
    if (this.#isDestroyed) return renderer.destroy();
    this.renderer = renderer;
    canvas.addEventListener("webglcontextlost", () => {
      this.#isLost = true;
    });
    canvas.addEventListener("webglcontextrestored", () => {
      this.#isLost = false;
      this.#isBlank = true;
      if (!this.#isDestroyed) onRestore();
    });
    this.fit();
  }

  /** Returns how many pixels of the canvas there are to one unit of the game's screen. */
  fit(): number {
    const { renderer } = this;
    if (!renderer) return 1;
    const isFullScreen = document.fullscreenElement !== null && this.canvas.matches(":fullscreen");
    if (this.#density !== devicePixelRatio || isFullScreen !== this.#wasFullScreen) {
      this.#resize(renderer, isFullScreen);
    }
    return renderer.resolution;
  }

  draw(root: Container, hasChanged: boolean): void {
    if (!this.renderer || this.#isLost || !(hasChanged || this.#isBlank)) return;
    this.#isBlank = false;
    this.renderer.render(root);
  }

  /** From a pointer event's client position to the game's screen units. */
  toScreen({ x, y }: Vector): Vector {
    const { width, height } = this.#options;
    const box = pictureBox(this.canvas, width / height);
    return {
      x: ((x - box.left) / (box.width || 1)) * width,
      y: ((y - box.top) / (box.height || 1)) * height,
    };
  }

  destroy(): void {
    this.#isDestroyed = true;
    this.#resizes.disconnect();
    // Not `destroy(true)`, which would also release what other games on the page share.
    this.renderer?.destroy();
    this.renderer = undefined;
  }

  #resize(renderer: Renderer, isFullScreen: boolean): void {
    const { canvas } = this;
    const { width, height, pixelArt } = this.#options;
    const density = devicePixelRatio;
    if (pixelArt && (isFullScreen || this.#wasFullScreen)) canvas.style.padding = "";
    this.#density = density;
    this.#wasFullScreen = isFullScreen;
    const edges = edgesOf(canvas);
    const outer = canvas.getBoundingClientRect();
    const holder = isFullScreen
      ? { x: outer.width, y: outer.height }
      : { x: this.#frame.clientWidth, y: this.#frame.clientHeight };
    const room = { x: holder.x - edges.left - edges.right, y: holder.y - edges.top - edges.bottom };
    const fitting = Math.max(0, Math.min(room.x / width, room.y / height)) || 1;
    // Pixel art takes a whole number of the device's pixels, and is shrunk smoothly if even one is too many.
    const steps = Math.floor(fitting * density + 1e-6);
    const isWhole = pixelArt && steps >= 1;
    const scale = isWhole ? steps / density : fitting;
    const resolution = pixelArt ? Math.max(1, steps) : scale * density;
    canvas.style.width = `${width * scale}px`;
    canvas.style.height = `${height * scale}px`;
    if (pixelArt) canvas.style.imageRendering = isWhole ? "pixelated" : "auto";
    // The browser gives a full-screen canvas its size, and leaves only the padding to us.
    if (isWhole && isFullScreen) {
      const [left, right] = halves(room.x - width * scale, density);
      const [top, bottom] = halves(room.y - height * scale, density);
      canvas.style.padding = `${top}px ${right}px ${bottom}px ${left}px`;
    }
    // Scaling by resolution, not by a transform, makes text draw itself at the right sharpness.
    renderer.resize(width, height, resolution);
    this.#isBlank = true;
  }
}

/** Splits a length at a pixel of the device. The hair keeps layout from rounding it down. */
function halves(length: number, density: number): number[] {
  const pixels = Math.round(length * density);
  return [pixels >> 1, pixels - (pixels >> 1)].map((half) => (half + 1e-3) / density);
}
