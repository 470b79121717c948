import { checkOptions, checkWhole } from "../data/describe.ts";
import type { Store, StoreEvent } from "../store/contract.ts";
import type { CounterValues } from "../store/state/counters.ts";
import { eventMatcher, type EventFilter } from "../store/intake/event.ts";
import { kernelOf } from "../store/kernel.ts";
import type { AnyEntity } from "../store/state/table.ts";
import { merge } from "./merge.ts";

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

interface Point {
  entities: Map<string, AnyEntity>;
  counters: CounterValues;
  /** How many ignored commits had been made. */
  ignored: number;
}

interface Step {
  before: Point;
  after: Point;
}

/** Makes each commit that changes something a step. It works on snapshots, so it suits apps and editors. */
export function createUndo<G>(store: Store<G>, options: UndoOptions = {}): Undo {
  const kernel = kernelOf(store);
  checkOptions("createUndo", options, ["limit", "ignore"]);
  const { limit = 100, ignore = [] } = options;
  checkWhole("limit", limit, 0);
  const isIgnored = eventMatcher("ignore", ignore);
  const { world } = kernel;

  const [past, future]: Step[][] = [[], []];
  let ignored = 0;
  let present = look();
  let groups = 0;
  /** The step that an open group is adding to. */
  let open: Step | undefined;
  let isJumping = false;

  function look(): Point {
    const entities = new Map(
      world.committedHandles().map((handle) => [handle.id, world.writer.snapshot(handle)]),
    );
    return { entities, counters: world.committedCounters(), ignored };
  }

  function forget(): void {
    past.length = future.length = 0;
    open = undefined;
  }

  function ignoresAll(events: readonly StoreEvent[]): boolean {
    let result = false;
    kernel.tasks.guard(() => (result = events.every(isIgnored)));
    return result;
  }

  const stopObserving = kernel.observe({
    jump() {
      present = look();
      if (!isJumping) forget();
    },
    commit({ added, removed, changed, outside, dt }) {
      if (added.length + removed.length + changed.length === 0) {
        present = { ...present, counters: world.committedCounters() };
        return;
      }
      const isLeftOut = ignoresAll(
        dt === undefined ? outside : [...outside, { type: "update", payload: dt }],
      );
      const before = present;
      if (isLeftOut) ignored++;
      present = look();
      if (isLeftOut) return;
      future.length = 0;
      if (open) open.after = { ...present, entities: shift(open.after, before, present) };
      else past.push({ before, after: present });
      if (groups > 0) open = past.at(-1);
      if (past.length > limit) past.shift();
    },
  });

  function travel(
    action: string,
    source: Step[],
    target: Step[],
    ends: (step: Step) => [Point, Point],
  ): boolean {
    kernel.checkJump(action);
    const step = source.pop();
    if (!step) return false;
    const [from, to] = ends(step);
    target.push(step);
    open = undefined;
    kernel.listeners.hold(() => {
      isJumping = true;
      // Commits that were left out may have used ticks, ids or random numbers, and they stay.
      kernel.replace(
        [...shift(present, from, to).values()],
        ignored === step.before.ignored ? to.counters : undefined,
      );
      isJumping = false;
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
    undo: () => travel("undo", past, future, ({ before, after }) => [after, before]),
    redo: () => travel("redo", future, past, ({ before, after }) => [before, after]),
    group() {
      let isOpen = true;
      groups++;
      return () => {
        if (isOpen && --groups === 0) open = undefined;
        isOpen = false;
      };
    },
    stop() {
      stopObserving();
      forget();
    },
  };
}

function shift(base: Point, from: Point, to: Point): Point["entities"] {
  return merge(base.entities, from.entities, to.entities) as Point["entities"];
}
