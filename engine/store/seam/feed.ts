import type { Profiler } from "../dispatch/dispatcher.ts";
import { kernelOf, type Kernel } from "../kernel.ts";
import type { Effect } from "../publish/listeners.ts";
import type { Observer } from "./observer.ts";

/** The feed of a store, from the store or its `api`. */
export function feedOf(store: unknown): CommitFeed {
  const kernel = kernelOf(store);
  return kernel.cache(CommitFeed, () => new CommitFeed(kernel));
}

/** Follows what happens in a store. Each function that is returned stops following. */
export class CommitFeed {
  readonly #kernel: Kernel;

  constructor(kernel: Kernel) {
    this.#kernel = kernel;
  }

  observe(observer: Observer): () => void {
    return this.#kernel.observe(observer);
  }

  /** `store.subscribe`, for code that has only the `api`. */
  subscribe(listener: () => void): () => void {
    return this.#kernel.listeners.subscribe(listener);
  }

  /** `store.on`, for code that has only the `api`. */
  on(name: string, effect: Effect): () => void {
    return this.#kernel.listeners.on(name, effect);
  }

  /** Runs `work` once `createStore` has built the store, or at once if it has. */
  whenStarted(work: () => void): void {
    this.#kernel.whenStarted(work);
  }

  /** A store has one profiler at a time. */
  profile(profiler: Profiler): () => void {
    const { dispatcher } = this.#kernel;
    dispatcher.lap = profiler;
    return () => {
      dispatcher.lap = undefined;
    };
  }
}
