import { MODES, type ModeName } from "./modes.ts";
import { summarise, totalOf, type Frame, type Sample, type Summary } from "./samples.ts";
import type { Run } from "./stage.ts";

export interface Setup {
  mode: ModeName;
  count: number;
  /** The percentage that moves. */
  moving: number;
}

export type Result = Setup & Summary;

export const WINDOW = 240;
/** The first frames make the views and warm the code up. */
const WARM_UP = 12;
/** A run whose frames keep taking this many milliseconds is cut down. */
const STALL = 400;

/** Runs one mode at a time, and keeps its latest frames. */
export class Rig {
  samples: Sample[] = [];
  /** What is running, after any limit on the count. */
  setup: Setup | undefined;
  #run: Run | undefined;
  #starting: Promise<unknown> = Promise.resolve();
  #frames = 0;
  #stalls = 0;
  #lastFrameAt = 0;
  readonly #container: HTMLElement;
  readonly #onFrame: (frame: Frame) => void;
  readonly #onNotice: (notice: string) => void;

  constructor(
    container: HTMLElement,
    onFrame: (frame: Frame) => void,
    onNotice: (notice: string) => void,
  ) {
    this.#container = container;
    this.#onFrame = onFrame;
    this.#onNotice = onNotice;
  }

  /** Starts take turns, so two runs are never alive at once. */
  start(wanted: Setup): Promise<void> {
    const started = this.#starting.then(async () => {
      const mode = MODES[wanted.mode];
      const count = Math.min(wanted.count, mode.limit);
      if (count < wanted.count) this.#onNotice(`"${mode.label}" is limited to ${count} dots.`);
      this.#run?.destroy();
      this.#run = undefined;
      this.setup = { ...wanted, count };
      this.samples = [];
      this.#frames = 0;
      this.#stalls = 0;
      const scene = { count, moving: Math.round((count * wanted.moving) / 100) };
      this.#run = await mode.start(scene, {
        container: this.#container,
        onFrame: (f) => this.#record(f),
      });
    });
    this.#starting = started.catch((error: Error) => this.#onNotice(error.message));
    return started;
  }

  result(): Result {
    return { ...this.setup!, ...summarise(this.samples) };
  }

  /** Runs for 60 frames, or for two seconds if they are slow. */
  async measure(setup: Setup, signal: AbortSignal): Promise<Result> {
    await this.start(setup);
    const spent = (): number => this.samples.reduce((sum, sample) => sum + sample.interval, 0);
    while (this.samples.length < 60 && (this.samples.length < 5 || spent() < 2000)) {
      await new Promise(requestAnimationFrame);
      signal.throwIfAborted();
    }
    return this.result();
  }

  /** The name of the graphics hardware, as far as the browser gives it. */
  renderer(): string {
    const gl = this.#run?.canvas.getContext("webgl2") ?? this.#run?.canvas.getContext("webgl");
    const name = gl?.getExtension("WEBGL_debug_renderer_info")?.UNMASKED_RENDERER_WEBGL;
    return gl ? String(gl.getParameter(name ?? gl.RENDERER)) : "unknown";
  }

  #record(frame: Frame): void {
    const now = performance.now();
    this.#frames++;
    if (this.#frames > WARM_UP) {
      this.samples.push({ ...frame, interval: now - this.#lastFrameAt });
    }
    if (this.samples.length > WINDOW) this.samples.shift();
    this.#lastFrameAt = now;
    this.#onFrame(frame);

    this.#stalls = totalOf(frame) > STALL ? this.#stalls + 1 : 0;
    if (this.#stalls !== 4 || MODES[this.setup!.mode].limit === Infinity) return;
    const count = Math.ceil(this.setup!.count / 4);
    this.#onNotice(`Frames took more than ${STALL} ms, so the count was cut to ${count}.`);
    void this.start({ ...this.setup!, count });
  }
}
