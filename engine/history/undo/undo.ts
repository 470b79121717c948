import { checkOptions, checkWhole } from "../data/describe.ts";
import {
  controlOf,
  eventMatcher,
  feedOf,
  readerOf,
  servicesOf,
  type AnyEntity,
  type CounterValues,
  type EventFilter,
  type Store,
  type StoreEvent,
} from "../store/index.ts";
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
  const reader = readerOf(store);
  const control = controlOf(store);
  const services = servicesOf(store);
  checkOptions("createUndo", options, ["limit", "ignore"]);
  const { limit = 100, ignore = [] } = options;
  checkWhole("limit", limit, 0);
  const isIgnored = eventMatcher("ignore", ignore);

  const [past, future]: Step[][] = [[], []];
  let ignored = 0;
  let present = look();
  let groups = 0;
  /** The step that an open group is adding to. */
  let open: Step | undefined;
  let isJumping = false;

  function look(): Point {
    const entities = new Map(reader.refs().map((ref) => [ref.id, reader.snapshot(ref)]));
    return { entities, counters: reader.counters(), ignored };
  }

  function forget(): void {
    past.length = future.length = 0;
    open = undefined;
  }

  function ignoresAll(events: readonly StoreEvent[]): boolean {
    let result = false;
    services.guard(() => {
      result = events.every(isIgnored);
    });
    return result;
  }

  const stopObserving = feedOf(store).observe({
    jump() {
      present = look();
      if (!isJumping) forget();
    },
    commit({ added, removed, changed, outside, dt }) {
      if (added.length + removed.length + changed.length === 0) {
        present = { ...present, counters: reader.counters() };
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
    control.checkJump(action);
    const step = source.pop();
    if (!step) return false;
    const [from, to] = ends(step);
    target.push(step);
    open = undefined;
    control.batch(() => {
      isJumping = true;
      // Commits that were left out may have used ticks, ids or random numbers, and they stay.
      control.replace(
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

function shift(base: Point, from: Point, to: Point): Point["entities"] {
  return merge(base.entities, from.entities, to.entities) as Point["entities"];
}
