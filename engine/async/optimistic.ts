import { checkFunction } from "../data/describe.ts";
import { attemptSkippingFailures } from "../store/seam/skip-failing.ts";
import type { CancelToken } from "../store/dispatch/async-handlers.ts";
import type { Store, StoreEvent } from "../store/contract.ts";
import type { Commit } from "../store/hooks.ts";
import { kernelOf, type Kernel } from "../store/kernel.ts";

/**
 * Applies events at once, and runs `task`. If that fails, the store is rewound and runs all that
 * has happened since without them. The promise settles as the task's does.
 */
export async function optimistic<G, R>(
  store: Store<G>,
  events: StoreEvent | readonly StoreEvent[],
  task: () => R | Promise<R>,
): Promise<R> {
  const kernel = kernelOf(store);
  kernel.checkJump("optimistic");
  checkFunction("An optimistic task", task);
  // The events get an update to themselves.
  if (kernel.waiting.length > 0) kernel.update(undefined);
  const log = kernel.part("optimistic", () => new OptimisticLog(kernel));
  const call = log.open();
  try {
    kernel.listeners.hold(() => {
      try {
        for (const event of [events].flat()) store.dispatch(event);
        if (kernel.waiting.length > 0) kernel.update(undefined);
      } catch (error) {
        kernel.drop(kernel.waiting.splice(0), error);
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
  readonly #kernel: Kernel;
  readonly #calls = new Set<symbol>();
  #entries: Entry[] = [];
  #isRewriting = false;
  #stopObserving: (() => void) | undefined;

  constructor(kernel: Kernel) {
    this.#kernel = kernel;
  }

  open(): symbol {
    this.#stopObserving ??= this.#kernel.observe({
      wantsUndo: true,
      commit: (commit) =>
        this.#isRewriting ||
        this.#entries.push({ commit, call: this.applying, token: commit.token }),
      // After another jump, such as a load, there is nothing left to take back.
      jump: () => this.#isRewriting || (this.#entries = []),
    });
    this.#calls.add((this.applying = Symbol("call")));
    return this.applying;
  }

  takeBack(call: symbol): void {
    const first = this.#entries.findIndex((entry) => entry.call === call);
    if (first < 0) return;
    const undone = this.#entries.splice(first);
    this.#kernel.listeners.hold(() => {
      this.#isRewriting = true;
      this.#kernel.revert(undone.map(({ commit }) => commit.undo!).reverse());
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
    const kernel = this.#kernel;
    kernel.tasks.guard(() => {
      const { outside, dt } = entry.commit;
      const commit = attemptSkippingFailures(kernel, outside, dt, true, (_, error) =>
        kernel.tasks.report(error),
      );
      kernel.publish(commit, []);
      this.#entries.push({ ...entry, commit });
    });
  }
}
