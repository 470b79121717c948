import { Deque } from "../../data/deque.ts";
import { checkOptions, checkWhole } from "../../data/describe.ts";
import {
  controlOf,
  eventMatcher,
  feedOf,
  readerOf,
  servicesOf,
  type Commit,
  type CounterValues,
  type EntityRef,
  type EventFilter,
  type PendingWrites,
  type Store,
} from "../../store/index.ts";
import type { Change } from "./change.ts";
import { traceLineage, type Lineage } from "./lineage.ts";
import { Mirror } from "./mirror.ts";

/** The second argument of `createUndo`. */
export interface UndoOptions {
  /** How many steps to keep. The default is 100. */
  limit?: number;
  /** Events that make no step. What they change is kept when other steps are undone. */
  ignore?: EventFilter;
}

/** A store's steps, to take back and make again. */
export interface Undo {
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  /** Each returns whether there was a step. */
  undo(this: void): boolean;
  redo(this: void): boolean;
  /** Makes one step of the commits from now until the returned function is called. */
  group(this: void): () => void;
  /** Stops keeping steps. */
  stop(this: void): void;
}

interface Step {
  /** Those of its commits, or once it is undone those that undid them. The latest is last. */
  changes: Change[];
  readonly before: CounterValues;
  after: CounterValues;
  /** How many ignored commits had been made when it began. */
  readonly ignored: number;
}

/** Makes each commit that changes something a step. It works on snapshots, so it suits apps and editors. */
export function createUndo<G>(store: Store<G>, options: UndoOptions = {}): Undo {
  const reader = readerOf(store);
  const control = controlOf(store);
  const services = servicesOf(store);
  checkOptions("createUndo", options, ["limit", "ignore"]);
  const { limit = 100, ignore = [] } = options;
  checkWhole("limit", limit, 0);
  const isIgnored = eventMatcher("ignore", ignore);

  const past = new Deque<Step>();
  const future = new Deque<Step>();
  const lineages = new Map<EntityRef, Lineage>();
  let mirror = new Mirror(reader);
  let counters = reader.counters();
  let ignored = 0;
  let groups = 0;
  /** The step that an open group is adding to. */
  let open: Step | undefined;
  let isJumping = false;

  function forget(): void {
    past.clear();
    future.clear();
    open = undefined;
  }

  function ignoresAll({ outside, dt }: Commit): boolean {
    const events = dt === undefined ? outside : [...outside, { type: "update", payload: dt }];
    let result = false;
    services.guard(() => {
      result = events.every(isIgnored);
    });
    return result;
  }

  function trace(writes: PendingWrites): void {
    lineages.clear();
    for (const ref of writes.refs()) {
      const originOf = writes.origins(ref);
      if (originOf) lineages.set(ref, traceLineage(writes.live(ref), originOf));
    }
  }

  function follow(commit: Commit): void {
    const before = counters;
    counters = reader.counters();
    if (commit.added.length + commit.removed.length + commit.changed.length === 0) return;
    const isLeftOut = ignoresAll(commit);
    const change = mirror.follow(commit, lineages, isLeftOut);
    lineages.clear();
    if (isLeftOut) {
      ignored++;
      return;
    }
    future.clear();
    const step = open ?? { changes: [], before, after: counters, ignored };
    step.changes.push(change);
    step.after = counters;
    if (!open) past.push(step);
    if (groups > 0) open = step;
    if (past.length > limit) past.shift();
  }

  const stopObserving = feedOf(store).observe({
    beforeCommit: options.ignore === undefined ? undefined : trace,
    commit: follow,
    jump() {
      counters = reader.counters();
      if (isJumping) return mirror.bind();
      mirror = new Mirror(reader);
      forget();
    },
  });

  function travel(action: "undo" | "redo", source: Deque<Step>, target: Deque<Step>): boolean {
    control.checkJump(action);
    const step = source.pop();
    if (!step) return false;
    target.push(step);
    open = undefined;
    step.changes = step.changes.reverse().map((change) => mirror.revert(change));
    const then = action === "undo" ? step.before : step.after;
    control.batch(() => {
      isJumping = true;
      try {
        // Commits that were left out may have used ticks, ids or random numbers, and they stay.
        control.replace(mirror.entities(), ignored === step.ignored ? then : undefined);
      } finally {
        isJumping = false;
      }
    });
    return true;
  }

  return {
    get canUndo() {
      return past.length > 0;
    },
    get canRedo() {
      return future.length > 0;
    },
    undo: () => travel("undo", past, future),
    redo: () => travel("redo", future, past),
    group() {
      let isOpen = true;
      groups++;
      return () => {
        if (!isOpen) return;
        isOpen = false;
        groups--;
        if (groups === 0) open = undefined;
      };
    },
    stop() {
      stopObserving();
      forget();
    },
  };
}
