/** The source of a loop's frames. */
export interface Clock {
  /** Calls `frame` once, with the time in milliseconds. Returns the function that cancels it. */
  request(frame: (now: number) => void): () => void;
}

/** A clock that moves only when it is told to. */
export interface ManualClock extends Clock {
  /** Moves on by `milliseconds`, and runs one frame. */
  advance(milliseconds: number): void;
}

/** Animation frames where there are any, and otherwise (in Node) a timer. */
export function createDefaultClock(interval: number): Clock {
  return {
    request(frame) {
      if (typeof requestAnimationFrame === "function") {
        const handle = requestAnimationFrame(frame);
        return () => cancelAnimationFrame(handle);
      }
      const handle = setTimeout(() => frame(performance.now()), interval);
      return () => clearTimeout(handle);
    },
  };
}

/** Makes a clock for tests. A loop measures from its first frame, so begin with `advance(0)`. */
export function createManualClock(): ManualClock {
  const frames = new Set<(now: number) => void>();
  let now = 0;
  return {
    request(frame) {
      frames.add(frame);
      return () => void frames.delete(frame);
    },
    advance(milliseconds) {
      now += milliseconds;
      for (const frame of Array.from(frames)) if (frames.delete(frame)) frame(now);
    },
  };
}
