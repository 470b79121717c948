import type { StoreEvent } from "../contract.ts";
import type { UpdateError } from "../dispatch/failure.ts";
import type { Commit } from "../hooks.ts";
import type { Kernel } from "../kernel.ts";

/**
 * Attempts an update, leaving out each event that makes it fail, even if it is the tick that then
 * throws. If the update fails with no event at all, that error is thrown.
 * `publish` must follow, and some observer must want undo records.
 */
export function attemptSkippingFailures(
  kernel: Kernel,
  outside: readonly StoreEvent[],
  dt: number | undefined,
  isReplay: boolean,
  onRefused: (event: StoreEvent, error: UpdateError) => void,
): Commit {
  function errorOf(events: readonly StoreEvent[]): unknown {
    try {
      return kernel.retract(kernel.attempt(events, dt, true));
    } catch (error) {
      return error;
    }
  }

  for (let events = outside; ;) {
    try {
      return kernel.attempt(events, dt, isReplay);
    } catch (firstError) {
      if (events.length === 0 || errorOf([])) throw firstError;
      // The shortest start of the list that fails ends in the event to blame.
      let [works, fails, error] = [0, events.length, firstError];
      while (fails - works > 1) {
        const middle = (works + fails) >> 1;
        const found = errorOf(events.slice(0, middle));
        if (found) [fails, error] = [middle, found];
        else works = middle;
      }
      onRefused(events[works], error as UpdateError);
      events = events.toSpliced(works, 1);
    }
  }
}
