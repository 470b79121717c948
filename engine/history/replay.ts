import { messageOf } from "../data/describe.ts";
import type { Store, StoreEvent } from "../store/contract.ts";
import { kernelOf, type Kernel } from "../store/kernel.ts";
import type { Driver } from "../store/hooks.ts";
import type { FileContent } from "./file.ts";
import { readRecording, type Recording } from "./recording.ts";

/** Plays a recording through, with no effects. It throws at the first hash that differs, and stays there. */
export function replay<G>(store: Store<G>, content: FileContent): void {
  const kernel = kernelOf(store);
  kernel.checkJump("replay");
  const updates = play(kernel, readRecording(content));
  kernel.listeners.hold(() => {
    while (!updates.next().done);
  });
}

/** A recording that is being played at normal speed. */
export interface Playback {
  /** It has played to the end, failed, or been stopped. */
  readonly done: boolean;
  /** Hands the store back, as it is now. */
  stop(this: void): void;
}

/**
 * Plays a recording at the pace of the game's own loop. Until it is done, `store.update(dt)` plays
 * the next `dt` seconds of it, and events from outside are dropped. A jump ends it.
 */
export function startPlayback<G>(store: Store<G>, content: FileContent): Playback {
  const kernel = kernelOf(store);
  kernel.checkJump("startPlayback");
  const updates = play(kernel, readRecording(content));
  let ahead = 0;
  let isPlaying = false;

  function step(): StoreEvent[] {
    isPlaying = true;
    try {
      const { done, value } = updates.next();
      if (done) stop();
      ahead += value?.dt ?? 0;
      return value?.events ?? [];
    } catch (error) {
      stop();
      throw error;
    } finally {
      isPlaying = false;
    }
  }

  const driver: Driver = {
    enqueue: (event) => kernel.drop([event], undefined),
    update(dt = 0) {
      const events: StoreEvent[][] = [];
      for (ahead -= dt; ahead < -1e-9 && kernel.driver === driver;) events.push(step());
      return events.flat();
    },
  };

  function stop(): void {
    stopObserving();
    if (kernel.driver === driver) kernel.driver = undefined;
  }

  const stopObserving = kernel.observe({ jump: () => isPlaying || stop() });
  step();
  kernel.driver = driver;
  return {
    get done() {
      return kernel.driver !== driver;
    },
    stop,
  };
}

/** Yields after each jump and each update. A hash is that of the state just before the next update. */
function* play(
  kernel: Kernel,
  { steps, hashes, skipsLocal }: Recording,
): Generator<{ dt?: number; events?: StoreEvent[] }, undefined> {
  let updates = 0;
  let lastAgreed: number | undefined;

  function check(): void {
    const { tick } = kernel.world.counters;
    if (!hashes.has(updates)) return;
    if (hashes.get(updates) !== kernel.snapshots.hash(skipsLocal)) {
      const since = lastAgreed === undefined ? "" : `, and still agreed at ${lastAgreed}`;
      throw new Error(
        `The replay differs from the recording at tick ${tick}${since}. The rules have changed, or are not deterministic.`,
      );
    }
    lastAgreed = tick;
  }

  for (const step of steps) {
    if ("jump" in step) {
      kernel.restart(step.jump.entities, step.jump.counters);
      yield {};
      continue;
    }
    for (let i = 0; i < step.times; i++, updates++) {
      check();
      yield replayOne(kernel, i === 0 ? step.events : [], step.dt);
    }
  }
  check();
}

function replayOne(kernel: Kernel, events: readonly StoreEvent[], dt: number | undefined) {
  try {
    return kernel.replay(events, dt);
  } catch (cause) {
    throw new Error(
      `The replay failed after tick ${kernel.world.counters.tick}. ${messageOf(cause)}`,
      { cause },
    );
  }
}
