import { copyAt } from "../../../data/copy.ts";
import { equal } from "../../../data/equal.ts";
import { containersIn, kindOf } from "../../../data/kinds.ts";

/**
 * The shadow of every empty list. Many entities have one, and with this a commit loads nothing but
 * the list itself, which then stands in for the list of its containers.
 */
export const EMPTY = Object.freeze([]);
/** Generated code leaves a larger value to `BulkDiffer`, so that it is not walked twice. */
const SMALL = 32;

export function shadowOf(value: unknown, depth: number): unknown {
  return orEmpty(copyAt(value, depth));
}

export function orEmpty(shadow: unknown): unknown {
  return Array.isArray(shadow) && shadow.length === 0 ? EMPTY : shadow;
}

/** The containers of a live bulk value that equals its shadow, each before its contents. */
export function containersOf(live: unknown, shadow: unknown): unknown {
  return shadow === EMPTY ? live : containersIn(live);
}

/** What `containersOf` gave, as a list. */
export function listOf(containers: unknown, shadow: unknown): unknown[] {
  return shadow === EMPTY ? [containers] : (containers as unknown[]);
}

/**
 * Whether a small live value equals its shadow and is still made of the same containers.
 * An equal container that came from elsewhere would be shared with that place.
 */
export function isUntouched(live: unknown, shadow: unknown, containers: unknown): boolean {
  if (shadow === EMPTY) return live === containers && (live as unknown[]).length === 0;
  if ((containers as unknown[]).length > SMALL || (shadow as unknown[]).length > SMALL) {
    return false;
  }
  return isSameTree(live, shadow, containers as unknown[]);
}

/** Apart, so that the case above makes no closure. */
function isSameTree(live: unknown, shadow: unknown, containers: unknown[]): boolean {
  let next = 0;
  return equal(live, shadow, (container) => container === containers[next++]);
}

/** Whether a list and its shadow hold no container, so that the shadow can be written over. */
export function isPlainList(
  live: unknown,
  shadow: unknown,
  containers: unknown,
): live is unknown[] {
  const owned = containers as unknown[] | undefined;
  if (shadow === EMPTY || !Array.isArray(shadow) || owned?.length !== 1 || owned[0] !== live) {
    return false;
  }
  const items = live as unknown[];
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (item === undefined || (typeof item === "object" && item !== null)) return false;
  }
  return items.length > 0 && kindOf(items) === "array";
}
