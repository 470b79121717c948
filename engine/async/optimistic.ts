import { checkFunction } from "../data/describe.ts";
import {
  attemptSkippingFailures,
  controlOf,
  feedOf,
  servicesOf,
  type CancelToken,
  type Commit,
  type CommitFeed,
  type Services,
  type Store,
  type StoreEvent,
  type UpdateControl,
} from "../store/index.ts";

/**
 * Applies events at once, and runs `task`. If that fails, the store is rewound and runs all that
 * has happened since without them. The promise settles as the task's does.
 */
export async function optimistic<G, R>(
  store: Store<G>,
  events: StoreEvent | readonly StoreEvent[],
  task: () => R | Promise<R>,
): Promise<R> {
  const control = controlOf(store);
  control.checkJump("optimistic");
  checkFunction("An optimistic task", task);
  // The events get an update to themselves.
  control.flush();
  const log = servicesOf(store).cache(OptimisticLog, () => new OptimisticLog(store));
  const call = log.open();
  try {
    control.batch(() => {
      try {
        for (const event of [events].flat()) store.dispatch(event);
        control.flush();
      } catch (error) {
        control.drop(control.takeWaiting(), error);
        throw error;
      } finally {
        log.applying = undefined;
      }
    });
    return await task();
  } catch (error) {
    log.takeBack(call);
    throw error;
  } finally {
    log.close(call);
  }
}

interface Entry {
  commit: Commit;
  /** The call that made it, if one did. */
  readonly call: symbol | undefined;
  /** From its first run: the async handlers that are still heard. */
  readonly token: CancelToken | undefined;
}

/** Every commit since the oldest optimistic call that is still open. One per store. */
class OptimisticLog {
  applying: symbol | undefined;
  readonly #feed: CommitFeed;
  readonly #control: UpdateControl;
  readonly #services: Services;
  readonly #calls = new Set<symbol>();
  #entries: Entry[] = [];
  #isRewriting = false;
  #stopObserving: (() => void) | undefined;

  constructor(store: unknown) {
    this.#feed = feedOf(store);
    this.#control = controlOf(store);
    this.#services = servicesOf(store);
  }

  open(): symbol {
    this.#stopObserving ??= this.#feed.observe({
      wantsUndo: true,
      commit: (commit) => {
        if (this.#isRewriting) return;
        this.#entries.push({ commit, call: this.applying, token: commit.token });
      },
      jump: () => {
        // After another jump, such as a load, there is nothing left to take back.
        if (!this.#isRewriting) this.#entries = [];
      },
    });
    this.applying = Symbol("optimistic call");
    this.#calls.add(this.applying);
    return this.applying;
  }

  takeBack(call: symbol): void {
    const first = this.#entries.findIndex((entry) => entry.call === call);
    if (first < 0) return;
    const undone = this.#entries.splice(first);
    this.#control.batch(() => {
      this.#isRewriting = true;
      this.#control.revert(undone.map(({ commit }) => commit.undo!).reverse());
      for (const entry of undone) {
        if (entry.call === call && entry.token) entry.token.isCancelled = true;
        if (entry.call !== call) this.#redo(entry);
      }
      this.#isRewriting = false;
    });
  }

  close(call: symbol): void {
    this.#calls.delete(call);
    const oldest = this.#entries.findIndex((entry) => this.#calls.has(entry.call!));
    this.#entries.splice(0, oldest < 0 ? Infinity : oldest);
    if (this.#calls.size > 0) return;
    this.#stopObserving?.();
    this.#stopObserving = undefined;
  }

  /** An event that fails without the one taken back is reported, and left out. */
  #redo(entry: Entry): void {
    this.#services.guard(() => {
      const { outside, dt } = entry.commit;
      const commit = attemptSkippingFailures(this.#control, outside, dt, true, (_, error) =>
        this.#services.report(error),
      );
      this.#control.publish(commit, []);
      this.#entries.push({ ...entry, commit });
    });
  }
}
