import { controlOf, feedOf, readerOf, type Checkpoint, type Store } from "../store/index.ts";
import { MAX_UPDATES, writeRecording, type Run } from "./recording.ts";
import { ENGINE_VERSION } from "./version.ts";

/** A recording that is being made. */
export interface Recorder {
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
  const steps: (Run | Checkpoint)[] = [];
  const regular = new Map<number, string>();
  const extra = new Map<number, string>();
  let [updates, interval, lastHashed] = [0, 1, 0];
  let text: string | undefined;

  function noteJump(): void {
    if (updates === MAX_UPDATES) return;
    // Of several jumps in a row, as in scrubbing, only the last counts.
    if (steps.length > 0 && "entities" in steps.at(-1)!) steps.pop();
    steps.push(reader.checkpoint());
    // The hash of the last update before a jump is gone, so the one of the place it led to stands in.
    regular.delete(updates);
    extra.set(updates, reader.hash());
  }

  function noteHash(hasEvents: boolean): void {
    const isRegular = updates % interval === 0;
    if (
      !isRegular &&
      updates < MAX_UPDATES &&
      !(hasEvents && updates - lastHashed >= EVENT_HASH_GAP)
    ) {
      return;
    }
    const hashes = isRegular ? regular : extra;
    hashes.set(updates, reader.hash());
    lastHashed = updates;
    if (regular.size <= MAX_REGULAR_HASHES) return;
    interval *= 2;
    for (const at of regular.keys()) if (at % interval !== 0) regular.delete(at);
  }

  noteJump();
  const stopObserving = feedOf(store).observe({
    jump: noteJump,
    commit({ outside, dt }) {
      if (updates === MAX_UPDATES || (outside.length === 0 && dt === undefined)) return;
      const last = steps.at(-1)!;
      if (outside.length === 0 && "times" in last && last.dt === dt) last.times++;
      else steps.push({ events: outside, dt, times: 1 });
      updates++;
      noteHash(outside.length > 0);
    },
  });

  return {
    stop() {
      control.checkIdle("stop");
      stopObserving();
      if (text !== undefined) return text;
      if (updates < MAX_UPDATES) extra.set(updates, reader.hash());
      text = writeRecording({
        engine: ENGINE_VERSION,
        steps: steps.map((step) =>
          "times" in step ? step : { jump: { ...step, entities: step.entities() } },
        ),
        skipsLocal: reader.skipsLocal,
        hashes: new Map([...regular, ...extra].sort(([a], [b]) => a - b)),
      });
      return text;
    },
  };
}
