import { sameItems } from "../data/equal.ts";
import { childrenOf } from "../data/kinds.ts";
import type { Kernel } from "../store/kernel.ts";
import { ABSENT, childAt } from "../store/path.ts";

const isWildcard = (key: string): boolean => key === "*" || key === "**";

/** Returns the function that reads a path: its value, or with a wildcard a stable array of values. */
export function pathReader({ world, snapshots }: Kernel, keys: readonly string[]): () => unknown {
  const [id, ...rest] = keys;
  if (!keys.some(isWildcard)) {
    return () => {
      const value = rest.reduce(childAt, snapshots.entity(id) as unknown);
      return value === ABSENT ? undefined : value;
    };
  }

  let last: { step: number; values: readonly unknown[] } | undefined;
  return () => {
    if (last?.step === world.steps) return last.values;
    const ids = isWildcard(id) ? world.committedSlots().map((slot) => slot.id) : [id];
    const values: unknown[] = [];
    for (const each of ids)
      collect(
        snapshots.entity(each) ?? ABSENT,
        keys,
        advance(keys, opened(keys, [0]), each),
        values,
      );
    last = {
      step: world.steps,
      values: last && sameItems(values, last.values) ? last.values : Object.freeze(values),
    };
    return last.values;
  };
}

/** `places` are the positions in the pattern that the path so far can have reached. */
function collect(value: unknown, keys: readonly string[], places: number[], into: unknown[]): void {
  if (value === ABSENT) return;
  if (places.includes(keys.length)) into.push(value);
  const wanted = places.filter((place) => place < keys.length).map((place) => keys[place]);
  for (const key of wanted.some(isWildcard) ? childrenOf(value).keys() : new Set(wanted)) {
    collect(childAt(value, key), keys, advance(keys, places, key), into);
  }
}

function advance(keys: readonly string[], places: number[], key: string): number[] {
  return opened(
    keys,
    places.flatMap((at) =>
      keys[at] === "**" ? at : keys[at] === "*" || keys[at] === key ? at + 1 : [],
    ),
  );
}

/** `**` also matches no key at all. */
function opened(keys: readonly string[], places: number[]): number[] {
  const all = new Set(places);
  for (const place of all) if (keys[place] === "**") all.add(place + 1);
  return [...all];
}
