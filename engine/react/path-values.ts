import { sameItems } from "../data/equal.ts";
import { childrenOf } from "../data/kinds.ts";
import { readerOf, type Store } from "../store/index.ts";
import { ABSENT, childAt, valueAt } from "../data/path.ts";
import { PatternNode, nextKeys, step, takesAnyKey, withDeep } from "../data/pattern.ts";

const isWildcard = (key: string): boolean => key === "*" || key === "**";

/** Where paths are read. While its version stays the same, so do its entities. */
interface Source {
  version(): number;
  ids(): string[];
  entity(id: string): unknown;
}

export function lastCommit<G>(store: Store<G>): Source {
  const reader = readerOf(store);
  return {
    version: () => reader.version,
    ids: () => reader.refs().map((ref) => ref.id),
    entity: (id) => store.getEntity(id),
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

  const root = new PatternNode();
  root.add(keys, true);
  const start = withDeep([root]);
  let last: { version: number; values: readonly unknown[] } | undefined;
  return () => {
    if (last?.version === source.version()) return last.values;
    const ids = isWildcard(id) ? source.ids() : [id];
    const values: unknown[] = [];
    for (const each of ids) collect(source.entity(each) ?? ABSENT, step(start, each), values);
    last = {
      version: source.version(),
      values: last && sameItems(values, last.values) ? last.values : Object.freeze(values),
    };
    return last.values;
  };
}

/** `nodes` are the places in the pattern that the path so far can have reached. */
function collect(value: unknown, nodes: readonly PatternNode[], into: unknown[]): void {
  if (value === ABSENT) return;
  if (nodes.some((node) => node.ends.size > 0)) into.push(value);
  for (const key of nodes.some(takesAnyKey) ? childrenOf(value).keys() : nextKeys(nodes)) {
    collect(childAt(value, key), step(nodes, key), into);
  }
}
