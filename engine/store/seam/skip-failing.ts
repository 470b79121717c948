import type { StoreEvent } from "../contract.ts";
import type { UpdateError } from "../dispatch/failure.ts";
import type { UpdateControl } from "./control.ts";
import type { Commit } from "./observer.ts";

/**
 * Attempts an update, leaving out each event that makes it fail, even if it is the tick that then
 * throws. If the update fails with no event at all, that error is thrown.
 * `publish` must follow, and some observer must want undo records.
 */
export function attemptSkippingFailures(
  control: UpdateControl,
  outside: readonly StoreEvent[],
  dt: number | undefined,
  isReplay: boolean,
  onRefused: (event: StoreEvent, error: UpdateError) => void,
): Commit {
  function errorOf(events: readonly StoreEvent[]): unknown {
    try {
      control.retract(control.attempt(events, dt, true));
      return undefined;
    } catch (error) {
      return error;
    }
  }

  let events = outside;
  while (true) {
    try {
      return control.attempt(events, dt, isReplay);
    } catch (firstError) {
      if (events.length === 0 || errorOf([])) throw firstError;
      // Bisects for the shortest start of the list that fails, which ends in the event to blame.
      let works = 0;
      let fails = events.length;
      let error = firstError;
      while (fails - works > 1) {
        const middle = (works + fails) >> 1;
        const found = errorOf(events.slice(0, middle));
        if (found) {
          fails = middle;
          error = found;
        } else {
          works = middle;
        }
      }
      onRefused(events[works], error as UpdateError);
      events = events.toSpliced(works, 1);
    }
  }
}
