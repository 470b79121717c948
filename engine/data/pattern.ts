/**
 * One key of a path in which `*` stands for one key and `**` for any number.
 * Paths that start alike share their nodes, and each node holds the `T`s whose path ends there.
 */
export class PatternNode<T = unknown> {
  readonly next = new Map<string, PatternNode<T>>();
  readonly ends = new Set<T>();
  /** This is `**`, which any further key still matches. */
  readonly isDeep: boolean;

  constructor(key = "") {
    this.isDeep = key === "**";
  }

  /** Adds a path below this node, and returns the nodes along it, this one first. */
  add(keys: readonly string[], end: T): PatternNode<T>[] {
    const trail: PatternNode<T>[] = [this];
    for (const key of keys) {
      const { next } = trail.at(-1)!;
      if (!next.has(key)) next.set(key, new PatternNode(key));
      trail.push(next.get(key)!);
    }
    trail.at(-1)!.ends.add(end);
    return trail;
  }
}

/** The nodes that match after one more key. */
export function step<T>(nodes: readonly PatternNode<T>[], key: string): PatternNode<T>[] {
  return withDeep(
    nodes.flatMap((node) => [
      node.isDeep ? node : undefined,
      node.next.get(key),
      node.next.get("*"),
    ]),
  );
}

/** Adds each `**` that follows, since it also matches no key at all. */
export function withDeep<T>(nodes: readonly (PatternNode<T> | undefined)[]): PatternNode<T>[] {
  const found = new Set<PatternNode<T>>();
  for (let node of nodes) for (; node; node = node.next.get("**")) found.add(node);
  return [...found];
}

export function hasWildcard(node: PatternNode): boolean {
  return node.next.has("*") || node.next.has("**");
}

export function takesAnyKey(node: PatternNode): boolean {
  return node.isDeep || hasWildcard(node);
}

/** The keys that follow these nodes. */
export function nextKeys(nodes: readonly PatternNode[]): Set<string> {
  return new Set(nodes.flatMap((node) => [...node.next.keys()]));
}
