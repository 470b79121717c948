import { checkOptions, invalid, messageOf } from "../data/describe.ts";
import {
  controlOf,
  feedOf,
  readerOf,
  type Commit,
  type Driver,
  type Store,
  type StoreEvent,
} from "../store/index.ts";
import type { FileContent } from "./file.ts";
import { readRecording, type Recording } from "./recording.ts";
import { ENGINE_VERSION, compareVersions } from "./version.ts";

/** The third argument of `replay` and `startPlayback`. */
export interface ReplayOptions {
  /** With `false` it plays on, whether or not the state is the recorded one. The default is `true`. */
  check?: boolean;
}

/** Plays a recording through, with no effects. It throws at the first hash that differs, and stays there. */
export function replay<G>(
  store: Store<G>,
  content: FileContent,
  options: ReplayOptions = {},
): void {
  const control = controlOf(store);
  control.checkJump("replay");
  const isChecked = readCheck("replay", options);
  const updates = play(store, readRecording(content, isChecked), isChecked);
  control.batch(() => {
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
export function startPlayback<G>(
  store: Store<G>,
  content: FileContent,
  options: ReplayOptions = {},
): Playback {
  const control = controlOf(store);
  control.checkJump("startPlayback");
  const isChecked = readCheck("startPlayback", options);
  const updates = play(store, readRecording(content, isChecked), isChecked);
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
    enqueue: (event) => control.drop([event]),
    update(dt = 0) {
      const events: StoreEvent[][] = [];
      for (ahead -= dt; ahead < -1e-9 && control.driver === driver;) events.push(step());
      return events.flat();
    },
  };

  function stop(): void {
    stopObserving();
    if (control.driver === driver) control.driver = undefined;
  }

  const stopObserving = feedOf(store).observe({
    jump() {
      if (!isPlaying) stop();
    },
  });
  step();
  control.driver = driver;
  return {
    get done() {
      return control.driver !== driver;
    },
    stop,
  };
}

function readCheck(owner: string, options: ReplayOptions): boolean {
  checkOptions(owner, options, ["check"]);
  const { check = true } = options;
  if (typeof check !== "boolean") throw invalid("check must be true or false", check);
  return check;
}

function likelyCause(engine: string): string {
  const order = compareVersions(engine, ENGINE_VERSION);
  if (order === 0) return "The rules have changed, or are not deterministic.";
  const age = order < 0 ? "an earlier" : "a later";
  return `It was made with ${age} version of the engine, ${engine}, and this is ${ENGINE_VERSION}. Either it shows one of the corrected results that docs/limits.md lists, or the rules have changed. Pass { check: false } to play on regardless.`;
}

/** Yields after each jump and each update. A hash is that of the state just before the next update. */
function* play(
  store: unknown,
  { engine, steps, hashes, skipsLocal }: Recording,
  isChecked: boolean,
): Generator<{ dt?: number; events?: StoreEvent[] }, undefined> {
  const reader = readerOf(store);
  const control = controlOf(store);
  let updates = 0;
  let lastAgreed: number | undefined;

  function check(): void {
    const { tick } = reader;
    if (!isChecked || !hashes.has(updates)) return;
    if (hashes.get(updates) !== reader.hash(skipsLocal)) {
      const since = lastAgreed === undefined ? "" : `, and still agreed at ${lastAgreed}`;
      throw new Error(
        `The replay differs from the recording at tick ${tick}${since}. ${likelyCause(engine)}`,
      );
    }
    lastAgreed = tick;
  }

  function replayOne(events: readonly StoreEvent[], dt: number | undefined): Commit {
    try {
      return control.replay(events, dt);
    } catch (cause) {
      throw new Error(`The replay failed after tick ${reader.tick}. ${messageOf(cause)}`, {
        cause,
      });
    }
  }

  for (const step of steps) {
    if ("jump" in step) {
      control.restart(step.jump.entities, step.jump.counters);
      yield {};
      continue;
    }
    for (let i = 0; i < step.times; i++, updates++) {
      check();
      yield replayOne(i === 0 ? step.events : [], step.dt);
    }
  }
  check();
}
