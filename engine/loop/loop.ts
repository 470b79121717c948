import {
  checkFunction,
  checkOptions,
  checkPositive,
  checkWhole,
  invalid,
} from "../data/describe.ts";
import { createDefaultClock, type Clock } from "./clock.ts";

/** The second argument of `createLoop`. */
export interface LoopOptions {
  /** Ticks per second. The default is 60. */
  rate?: number;
  /** The most ticks that one frame runs at normal speed. Further time is dropped. The default is 5. */
  maxCatchUp?: number;
  /** The default is animation frames, or timers in Node. */
  clock?: Clock;
  /** Runs before each tick: the place to send sampled input. */
  beforeTick?: () => void;
  /** Runs after each frame's ticks, also while paused: the place to draw. */
  onFrame?: (alpha: number) => void;
  /** A tick that throws pauses the loop, and its error comes here. The default is `console.error`. */
  onError?: (error: unknown) => void;
}

/** A running loop of fixed steps. */
export interface Loop {
  /** The seconds in one tick. */
  readonly dt: number;
  /** How far time is from the last tick to the next, from 0 to 1. It is 1 while paused. */
  readonly alpha: number;
  readonly paused: boolean;
  /** Scales how often ticks come, and never their `dt`. */
  timeScale: number;
  pause(this: void): void;
  resume(this: void): void;
  /** Pauses, and runs one tick. */
  step(this: void): void;
  /** Ends the loop for good. */
  stop(this: void): void;
}

export const DEFAULT_RATE = 60;

/** Frame times that add up to a tick may fall short of it by rounding. */
const SLACK = 1e-6;

/** Starts calling `store.update(dt)` in fixed steps. */
export function createLoop(
  store: { update: (dt: number) => unknown },
  options: LoopOptions = {},
): Loop {
  checkFunction("A loop's store.update", store?.update);
  checkOptions("createLoop", options, [
    "rate",
    "maxCatchUp",
    "clock",
    "beforeTick",
    "onFrame",
    "onError",
  ]);
  const {
    rate = DEFAULT_RATE,
    maxCatchUp = 5,
    beforeTick,
    onFrame,
    onError = console.error,
  } = options;
  checkPositive("rate", rate);
  checkWhole("maxCatchUp", maxCatchUp, 1);
  const clock = options.clock ?? createDefaultClock(1000 / rate / 2);
  const dt = 1 / rate;

  let timeScale = 1;
  let paused = false;
  let stopped = false;
  /** The ticks that are due, with the fraction of the next. */
  let due = 0;
  let lastTime: number | undefined;
  let cancel = clock.request(frame);

  function frame(now: number): void {
    cancel = clock.request(frame);
    const elapsed = Math.max(0, now - (lastTime ?? now));
    lastTime = now;
    if (!paused) due += Math.min((elapsed * rate) / 1000, maxCatchUp) * timeScale;
    while (due >= 1 - SLACK && !loop.paused && !stopped) {
      due--;
      tick();
    }
    if (!stopped) onFrame?.(loop.alpha);
  }

  function tick(): void {
    try {
      beforeTick?.();
      store.update(dt);
    } catch (error) {
      loop.pause();
      onError(error);
    }
  }

  const loop: Loop = {
    dt,
    get alpha() {
      return paused ? 1 : Math.max(0, due);
    },
    get paused() {
      return paused;
    },
    get timeScale() {
      return timeScale;
    },
    set timeScale(scale) {
      if (!(Number.isFinite(scale) && scale >= 0)) {
        throw invalid("timeScale must be a finite number, 0 or more", scale, "Normal speed is 1.");
      }
      timeScale = scale;
    },
    pause() {
      paused = true;
      due = 0;
    },
    resume() {
      if (paused) lastTime = undefined;
      paused = false;
    },
    step() {
      loop.pause();
      if (!stopped) tick();
    },
    stop() {
      stopped = true;
      cancel();
    },
  };
  return loop;
}
