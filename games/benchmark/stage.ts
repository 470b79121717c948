import type { Frame } from "./samples.ts";

/** Where a mode draws, and who hears of its frames. */
export interface Stage {
  container: HTMLElement;
  onFrame(frame: Frame): void;
}

/** A mode that is running. */
export interface Run {
  canvas: HTMLCanvasElement;
  destroy(): void;
}
