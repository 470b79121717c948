import { equal } from "../../data/equal.ts";
import { childrenOf } from "../../data/kinds.ts";
import type { Change } from "../contract.ts";
import { ABSENT, childAt } from "../../data/path.ts";
import {
  PatternNode,
  hasWildcard,
  nextKeys,
  step,
  takesAnyKey,
  withDeep,
} from "../../data/pattern.ts";
import type { Snapshots } from "../state/snapshots.ts";
import { byRunningOrder, type EntityHandle } from "../state/table.ts";
import type { ChangeSet, World } from "../state/world.ts";

export interface Watcher {
  readonly listener: (change: Change) => void;
  active: boolean;
}

type Node = PatternNode<Watcher>;
type Hear = (watcher: Watcher, change: Change) => void;

/** Finds the watched paths that a commit changed, by walking only where values differ. */
export class Watchers {
  readonly #root = new PatternNode<Watcher>();
  /** The snapshot that each watched entity had when its watchers last heard. */
  readonly #seen = new Map<string, unknown>();
  readonly #world: World;
  readonly #snapshots: Snapshots;

  constructor(world: World, snapshots: Snapshots) {
    this.#world = world;
    this.#snapshots = snapshots;
  }

  add(keys: readonly string[], listener: Watcher["listener"]): () => void {
    const watchedAll = hasWildcard(this.#root);
    const watcher: Watcher = { listener, active: true };
    const trail = this.#root.add(keys, watcher);
    if (!watchedAll) {
      const handles = hasWildcard(this.#root) ? this.#world.committedHandles() : [];
      for (const id of [keys[0], ...handles.map((handle) => handle.id)]) this.#remember(id);
    }

    return () => {
      if (!watcher.active) return;
      watcher.active = false;
      trail.at(-1)!.ends.delete(watcher);
      for (let i = keys.length; i > 0 && trail[i].ends.size + trail[i].next.size === 0; i--) {
        trail[i - 1].next.delete(keys[i - 1]);
      }
      if (hasWildcard(this.#root)) return;
      for (const id of keys[0].startsWith("*") ? this.#seen.keys() : [keys[0]]) {
        if (!this.#root.next.has(id)) this.#seen.delete(id);
      }
    };
  }

  /** Without a change set, any entity may have changed. */
  collect(changes: ChangeSet | undefined, hear: Hear): void {
    if (this.#root.next.size === 0) return;
    const start = withDeep([this.#root]);
    for (const id of this.#suspects(changes)) {
      const before = this.#seen.get(id) ?? ABSENT;
      const after = this.#snapshots.entity(id) ?? ABSENT;
      if (after === ABSENT) this.#seen.delete(id);
      else this.#seen.set(id, after);
      compare(step(start, id), [id], before, after, hear);
    }
  }

  /** The watched ids that may have changed: in running order, and then those that are gone. */
  #suspects(changes: ChangeSet | undefined): string[] {
    const { index } = this.#world;
    const { next } = this.#root;
    const watchesAll = hasWildcard(this.#root);
    let ids: string[];
    if (changes && (watchesAll || changes.changed.length <= next.size)) {
      ids = [...changes.changed, ...changes.added, ...changes.removed].map((handle) => handle.id);
      if (!watchesAll) ids = ids.filter((id) => next.has(id));
    } else {
      ids = watchesAll
        ? [...this.#seen.keys(), ...index.handles().map((s) => s.id)]
        : [...next.keys()];
    }
    const present: EntityHandle[] = [];
    const gone: string[] = [];
    for (const id of new Set(ids)) {
      const handle = index.find(id);
      if (handle) present.push(handle);
      else gone.push(id);
    }
    return [...present.sort(byRunningOrder).map((handle) => handle.id), ...gone.sort()];
  }

  #remember(id: string): void {
    const handle = this.#seen.has(id) ? undefined : this.#world.committed(id);
    if (handle) this.#seen.set(id, this.#world.writer.snapshot(handle));
  }
}

function compare(nodes: Node[], path: string[], before: unknown, after: unknown, hear: Hear): void {
  if (nodes.length === 0 || equal(after, before)) return;
  const [oldValue, newValue] = [before, after].map((v) => (v === ABSENT ? undefined : v));
  for (const node of nodes) {
    for (const watcher of node.ends) hear(watcher, { path: [...path], oldValue, newValue });
  }
  const descend = (key: string, old: unknown, now: unknown): void => {
    if (!Object.is(old, now)) compare(step(nodes, key), [...path, key], old, now, hear);
  };
  // A few watched keys are looked up. With more, it is quicker to look for the keys that changed.
  if (nodes.some((node) => takesAnyKey(node) || node.next.size > 4)) {
    forEachPair(before, after, descend);
    const lengths = nodes.flatMap((node) => node.next.get("length") ?? []);
    const [old, now] = [before, after].map((value) =>
      Array.isArray(value) ? value.length : ABSENT,
    );
    compare(withDeep(lengths), [...path, "length"], old, now, hear);
  } else {
    for (const key of nextKeys(nodes)) descend(key, childAt(before, key), childAt(after, key));
  }
}

/** Visits the children of two values, key by key. It may skip those that are the same. */
function forEachPair(
  before: unknown,
  after: unknown,
  visit: (key: string, old: unknown, now: unknown) => void,
): void {
  if (Array.isArray(before) && Array.isArray(after)) {
    for (let i = 0; i < Math.max(before.length, after.length); i++) {
      const [old, now] = [
        i < before.length ? before[i] : ABSENT,
        i < after.length ? after[i] : ABSENT,
      ];
      if (!Object.is(old, now)) visit(String(i), old, now);
    }
    return;
  }
  const [olds, nows] = [childrenOf(before), childrenOf(after)];
  for (const [key, now] of nows) visit(key, olds.has(key) ? olds.get(key) : ABSENT, now);
  for (const [key, old] of olds) if (!nows.has(key)) visit(key, old, ABSENT);
}
