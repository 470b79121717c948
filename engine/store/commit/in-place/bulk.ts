import { copyAt } from "../../../data/copy.ts";
import { equal } from "../../../data/equal.ts";

/**
 * The shadow of every empty list. Many entities have one, and with this a commit loads nothing but
 * the list itself, which then stands in for the list of its containers.
 */
const EMPTY = Object.freeze([]);

export function shadowOf(value: unknown, depth: number): unknown {
  const copy = copyAt(value, depth);
  return Array.isArray(copy) && copy.length === 0 ? EMPTY : copy;
}

/** The containers of a live bulk value, in the order that `equal` visits them. */
export function containersOf(live: unknown, shadow: unknown): unknown {
  if (shadow === EMPTY) return live;
  const containers: unknown[] = [];
  equal(live, shadow, (container) => {
    containers.push(container);
    return true;
  });
  return containers;
}

/** What `containersOf` gave, as a list. */
export function listOf(containers: unknown, shadow: unknown): unknown[] {
  return shadow === EMPTY ? [containers] : (containers as unknown[]);
}

/**
 * Whether a live bulk value equals its shadow and is still made of the same containers.
 * An equal container that came from elsewhere would be shared with that place.
 */
export function isUntouched(live: unknown, shadow: unknown, containers: unknown): boolean {
  if (shadow === EMPTY) return live === containers && (live as unknown[]).length === 0;
  return isSameTree(live, shadow, containers as unknown[]);
}

/** Apart, so that the case above makes no closure. */
function isSameTree(live: unknown, shadow: unknown, containers: unknown[]): boolean {
  let next = 0;
  return equal(live, shadow, (container) => container === containers[next++]);
}
