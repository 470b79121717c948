import { sameItems } from "../data/equal.ts";
import { childrenOf } from "../data/kinds.ts";
import type { Kernel } from "../store/kernel.ts";
import { ABSENT, childAt, valueAt } from "../store/path.ts";

const isWildcard = (key: string): boolean => key === "*" || key === "**";

/** Where paths are read. While its version stays the same, so do its entities. */
interface Source {
  version(): number;
  ids(): string[];
  entity(id: string): unknown;
}

export function lastCommit({ world, snapshots }: Kernel): Source {
  return {
    version: () => world.steps,
    ids: () => world.committedSlots().map((slot) => slot.id),
    entity: (id) => snapshots.entity(id),
  };
}

export function fixedState(state: object): Source {
  return { version: () => 0, ids: () => Object.keys(state), entity: (id) => childAt(state, id) };
}

/** Returns the function that reads a path: its value, or with a wildcard a stable array of values. */
export function pathReader(
  source: Source,
  keys: readonly string[],
  isLiteral: boolean,
): () => unknown {
  const [id, ...rest] = keys;
  if (isLiteral || !keys.some(isWildcard)) return () => valueAt(source.entity(id), rest);

  let last: { version: number; values: readonly unknown[] } | undefined;
  return () => {
    if (last?.version === source.version()) return last.values;
    const ids = isWildcard(id) ? source.ids() : [id];
    const values: unknown[] = [];
    for (const each of ids)
      collect(source.entity(each) ?? ABSENT, keys, advance(keys, opened(keys, [0]), each), values);
    last = {
      version: source.version(),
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
