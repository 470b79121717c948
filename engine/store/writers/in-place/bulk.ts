import { equal } from "../../../data/equal.ts";

/** The containers of a live bulk value, in the order that `equal` visits them. */
export function containersOf(live: unknown, shadow: unknown): unknown[] {
  const containers: unknown[] = [];
  equal(live, shadow, (container) => containers.push(container) > 0);
  return containers;
}

/**
 * Whether a live bulk value equals its shadow and is still made of the same containers.
 * An equal container that came from elsewhere would be shared with that place.
 */
export function isUntouched(live: unknown, shadow: unknown, containers: unknown): boolean {
  let next = 0;
  return equal(live, shadow, (container) => container === (containers as unknown[])[next++]);
}
