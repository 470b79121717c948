import { Deque } from "../data/deque.ts";
import { checkOptions, checkPositive, checkWhole, invalid } from "../data/describe.ts";
import {
  controlOf,
  feedOf,
  readerOf,
  type CancelToken,
  type Store,
  type UndoRecord,
} from "../store/index.ts";

/** The second argument of `createTimeline`. */
export interface TimelineOptions {
  /** How many ticks to keep. The default is 600. */
  ticks?: number;
  /** The memory that it may take, by estimate. Past it the oldest ticks go. The default is 256 MiB. */
  maxBytes?: number;
}

/** The last ticks of a store, to go back and forth in. */
export interface Timeline {
  /** The oldest and the newest tick that `seek` can reach. */
  readonly first: number;
  readonly last: number;
  /** The memory that it takes now, by estimate. */
  readonly bytes: number;
  /** Goes to the state just after that tick. The next update that does anything drops the later ones. */
  seek(this: void, tick: number): void;
  /** Stops keeping ticks. */
  stop(this: void): void;
}

/** One commit. Its record undoes it while it is in the past, and redoes it while it is in the future. */
interface Entry {
  record: UndoRecord;
  readonly isTick: boolean;
  readonly bytes: number;
  /** Its async handlers are not heard while it is undone. */
  readonly token: CancelToken | undefined;
}

/** Keeps the last ticks as undo records, which hold only what each one changed. */
export function createTimeline<G>(store: Store<G>, options: TimelineOptions = {}): Timeline {
  const reader = readerOf(store);
  const control = controlOf(store);
  checkOptions("createTimeline", options, ["ticks", "maxBytes"]);
  const { ticks: maxTicks = 600, maxBytes = 256 * 1024 * 1024 } = options;
  checkWhole("ticks", maxTicks, 0);
  checkPositive("maxBytes", maxBytes);

  const past = new Deque<Entry>();
  /** The next one is at the end. */
  const future = new Deque<Entry>();
  let [first, last, bytes] = [0, 0, 0];
  let isSeeking = false;

  function startAfresh(): void {
    past.clear();
    future.clear();
    bytes = 0;
    first = last = reader.counters()[0];
  }

  function dropOldest(): void {
    const entry = past.shift()!;
    bytes -= entry.bytes;
    if (entry.isTick) first++;
    control.recycle(entry.record);
  }

  startAfresh();
  const stopObserving = feedOf(store).observe({
    wantsUndo: true,
    jump() {
      if (!isSeeking) startAfresh();
    },
    commit({ undo, dt, outside, token, isReplay }) {
      if (!undo || (dt === undefined && outside.length === 0)) return;
      while (future.length > 0) bytes -= future.pop()!.bytes;
      const entry = {
        record: undo,
        isTick: dt !== undefined,
        bytes: control.weigh(undo),
        token: isReplay ? undefined : token,
      };
      past.push(entry);
      bytes += entry.bytes;
      last = reader.tick;
      while (past.length > 0 && (last - first > maxTicks || bytes > maxBytes)) dropOldest();
    },
  });

  function seek(tick: number): void {
    control.checkJump("seek");
    if (!(Number.isInteger(tick) && tick >= first && tick <= last)) {
      throw invalid(
        `The timeline holds the ticks from ${first} to ${last}`,
        tick,
        "Seek to one of those.",
      );
    }
    let at = reader.tick;
    const isBackward = tick < at || (tick === at && tick < last);
    const [from, to] = isBackward ? [past, future] : [future, past];
    const moved: Entry[] = [];
    while (from.length > 0) {
      const next = from.last!;
      // Events between two ticks count with the later tick. After the last, they are the present.
      if (at === tick && (isBackward ? next.isTick : tick < last)) break;
      if (next.isTick) at += isBackward ? -1 : 1;
      moved.push(from.pop()!);
    }
    if (moved.length === 0) return;

    control.batch(() => {
      isSeeking = true;
      const opposites = control.revert(moved.map((entry) => entry.record));
      isSeeking = false;
      moved.forEach((entry, index) => {
        entry.record = opposites[index];
        if (entry.token) entry.token.isCancelled = isBackward;
        to.push(entry);
      });
    });
  }

  return {
    get first() {
      return first;
    },
    get last() {
      return last;
    },
    get bytes() {
      return bytes;
    },
    seek,
    stop() {
      stopObserving();
      startAfresh();
    },
  };
}
