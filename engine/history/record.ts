import type { Store } from "../store/contract.ts";
import { kernelOf } from "../store/kernel.ts";
import type { Checkpoint } from "../store/state/world.ts";
import { MAX_UPDATES, writeRecording, type Run } from "./recording.ts";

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
  const kernel = kernelOf(store);
  kernel.checkIdle("record");
  const { world, snapshots } = kernel;
  const steps: (Run | Checkpoint)[] = [];
  const regular = new Map<number, string>();
  const extra = new Map<number, string>();
  let [updates, interval, lastHashed] = [0, 1, 0];
  let text: string | undefined;

  function noteJump(): void {
    if (updates === MAX_UPDATES) return;
    // Of several jumps in a row, as in scrubbing, only the last counts.
    if (steps.length > 0 && "entities" in steps.at(-1)!) steps.pop();
    steps.push(world.checkpoint());
    // The hash of the last update before a jump is gone, so the one of the place it led to stands in.
    regular.delete(updates);
    extra.set(updates, snapshots.hash());
  }

  function noteHash(hasEvents: boolean): void {
    const isRegular = updates % interval === 0;
    if (
      !isRegular &&
      updates < MAX_UPDATES &&
      !(hasEvents && updates - lastHashed >= EVENT_HASH_GAP)
    )
      return;
    (isRegular ? regular : extra).set((lastHashed = updates), snapshots.hash());
    if (regular.size <= MAX_REGULAR_HASHES) return;
    interval *= 2;
    for (const at of regular.keys()) if (at % interval !== 0) regular.delete(at);
  }

  noteJump();
  const stopObserving = kernel.observe({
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
      kernel.checkIdle("stop");
      stopObserving();
      if (text !== undefined) return text;
      if (updates < MAX_UPDATES) extra.set(updates, snapshots.hash());
      return (text = writeRecording({
        steps: steps.map((step) =>
          "times" in step ? step : { jump: { ...step, entities: step.entities() } },
        ),
        skipsLocal: snapshots.skipsLocal,
        hashes: new Map([...regular, ...extra].sort(([a], [b]) => a - b)),
      }));
    },
  };
}
