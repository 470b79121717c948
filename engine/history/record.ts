import {
  controlOf,
  feedOf,
  readerOf,
  servicesOf,
  type Checkpoint,
  type Commit,
  type Store,
} from "../store/index.ts";
import { MAX_UPDATES } from "./recording.ts";
import { Tape } from "./tape.ts";

/** A recording that is being made. */
export interface Recorder {
  /** Why it has ended by itself, if it has. It was reported to `onError`, and what came before plays. */
  readonly ended?: string | undefined;
  /** Ends the recording, and gives it as JSON text. */
  stop(this: void): string;
}

/** Regular hashes are thinned out to this many, so that idle ticks do not make a file grow. */
const MAX_REGULAR_HASHES = 64;
/** An update with events is hashed as well, if that many have passed since the last hash. */
const EVENT_HASH_GAP = 30;

/** Records from now on: the starting point, each update with its outside events, and any jump. */
export function record<G>(store: Store<G>): Recorder {
  const reader = readerOf(store);
  const control = controlOf(store);
  control.checkIdle("record");
  const tape = new Tape();
  const regular = new Map<number, string>();
  const extra = new Map<number, string>();
  let updates = 0;
  let interval = 1;
  let lastHashed = 0;
  /** Of several jumps in a row, as in scrubbing, only the last is written. */
  let jump: { checkpoint: Checkpoint; hash: string } | undefined;
  let ended: string | undefined;
  /** What keeps it from being written at all. */
  let refusal: unknown;
  let text: string | undefined;

  function noteJump(): void {
    jump = { checkpoint: reader.checkpoint(), hash: reader.hash() };
  }

  function writeJump(): void {
    if (!jump) return;
    const { checkpoint, hash } = jump;
    jump = undefined;
    tape.addJump({ entities: checkpoint.entities(), counters: checkpoint.counters });
    tape.addHash();
    // A hash is that of the state just before the next update.
    regular.delete(updates);
    extra.set(updates, hash);
  }

  function writeUpdate({ outside, dt }: Commit): void {
    writeJump();
    if (updates === MAX_UPDATES) {
      throw new RangeError(`it would pass the limit of ${MAX_UPDATES} updates`);
    }
    tape.addUpdate(outside, dt);
    updates++;
    const isDue = outside.length > 0 && updates - lastHashed >= EVENT_HASH_GAP;
    if (updates % interval === 0) hashRegularly();
    else if (isDue || updates === MAX_UPDATES) hashInto(extra);
  }

  function hashInto(hashes: Map<number, string>): void {
    hashes.set(updates, reader.hash());
    lastHashed = updates;
    if (hashes === extra) tape.addHash();
  }

  function hashRegularly(): void {
    hashInto(regular);
    if (regular.size <= MAX_REGULAR_HASHES) return;
    interval *= 2;
    for (const at of regular.keys()) if (at % interval !== 0) regular.delete(at);
  }

  function attempt(write: () => void): void {
    try {
      write();
    } catch (error) {
      stopObserving();
      if (!(error instanceof RangeError)) {
        refusal = error;
      } else if (extra.size === 0) {
        refusal = new RangeError(`Cannot write the recording: ${error.message}.`, { cause: error });
      } else {
        ended = `The recording ends after ${updates} updates, since with more ${error.message}.`;
        servicesOf(store).report(new RangeError(ended, { cause: error }));
      }
    }
  }

  noteJump();
  const stopObserving = feedOf(store).observe({
    jump: noteJump,
    commit(commit) {
      if (commit.outside.length > 0 || commit.dt !== undefined) attempt(() => writeUpdate(commit));
    },
  });

  return {
    get ended() {
      return ended;
    },
    stop() {
      control.checkIdle("stop");
      stopObserving();
      if (text !== undefined) return text;
      attempt(writeJump);
      if (refusal) throw refusal;
      if (!ended) extra.set(updates, reader.hash());
      const hashes = [...new Map([...regular, ...extra])].sort(([a], [b]) => a - b);
      text = tape.finish(hashes, reader.skipsLocal, ended);
      return text;
    },
  };
}
