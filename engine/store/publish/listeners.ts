import type { Api, StoreEvent } from "../contract.ts";
import { nameOf } from "../intake/event.ts";
import { MAX_CHAIN } from "../intake/queue.ts";
import { Subscriptions } from "./subscriptions.ts";
import type { Tasks } from "./tasks.ts";
import type { Watchers } from "./watchers.ts";
import type { ChangeSet } from "../state/world.ts";

export type Effect = (payload: unknown, api: Api, event: StoreEvent) => unknown;

/** How deep subscribers may go in causing commits that call them again. */
const MAX_NESTING = 100;

/**
 * Tells the outside what was committed: subscribers first, then watchers, then effects.
 *
 * If a listener causes another commit, subscribers are called again from inside it, as in Redux.
 * Watchers and effects wait their turn, so they hear of commits in the order of the commits.
 */
export class Listeners {
  readonly #subscribers = new Subscriptions<() => void>();
  readonly #effects = new Map<string, Set<{ effect: Effect }>>();
  readonly #deliveries: { deliver: () => unknown; chain: number }[] = [];
  #isDelivering = false;
  #nesting = 0;
  #chain = 0;
  #holds = 0;
  #changedWhileHeld = false;
  readonly #watchers: Watchers;
  readonly #tasks: Tasks;
  readonly #api: Api;

  constructor(watchers: Watchers, tasks: Tasks, api: Api) {
    this.#watchers = watchers;
    this.#tasks = tasks;
    this.#api = api;
  }

  subscribe(listener: () => void): () => void {
    const remove = this.#subscribers.add(listener);
    return () => {
      remove();
    };
  }

  /** The event names and types that have an effect. */
  effectNames(): Iterable<string> {
    return this.#effects.keys();
  }

  on(name: string, effect: Effect): () => void {
    const entry = { effect };
    const entries = this.#effects.get(name) ?? new Set();
    this.#effects.set(name, entries.add(entry));
    return () => {
      if (entries.delete(entry) && entries.size === 0) this.#effects.delete(name);
    };
  }

  /** Refuses a commit that listeners would otherwise go on causing for ever. */
  checkDepth(): void {
    if (this.#nesting <= MAX_NESTING && this.#chain <= MAX_CHAIN) return;
    throw new RangeError(
      "Listeners keep causing the commits that call them. Send an event from one only when something has yet to change.",
    );
  }

  /** Runs several commits as one, as far as listeners can tell. */
  hold<T>(work: () => T): T {
    this.#holds++;
    try {
      return work();
    } finally {
      this.#holds--;
      if (this.#holds === 0) {
        const changed = this.#changedWhileHeld;
        this.#changedWhileHeld = false;
        this.publish(changed, undefined, []);
      }
    }
  }

  /** Without a change set, any entity may have changed. */
  publish(changed: boolean, changes: ChangeSet | undefined, events: readonly StoreEvent[]): void {
    if (this.#holds > 0) this.#changedWhileHeld ||= changed;
    else if (changed) this.#watchers.collect(changes, this.#queueChange);
    if (this.#effects.size > 0) for (const event of events) this.#queueEffects(event);
    if (this.#holds > 0) return;
    if (changed) {
      this.#nesting++;
      for (const listener of this.#subscribers.list) this.#tasks.guard(listener);
      this.#nesting--;
    }
    if (!this.#isDelivering && this.#deliveries.length > 0) this.#deliverAll();
  }

  readonly #queueChange: Parameters<Watchers["collect"]>[1] = (watcher, change) => {
    this.#queue(() => (watcher.active ? watcher.listener(change) : undefined));
  };

  #queueEffects(event: StoreEvent): void {
    const name = nameOf(event.type);
    this.#queueEffectsOf(name, event);
    if (name !== event.type) this.#queueEffectsOf(event.type, event);
  }

  #queueEffectsOf(name: string, event: StoreEvent): void {
    const entries = this.#effects.get(name);
    entries?.forEach((entry) => {
      this.#queue(() =>
        entries.has(entry) ? entry.effect(event.payload, this.#api, event) : undefined,
      );
    });
  }

  #queue(deliver: () => unknown): void {
    this.#deliveries.push({ deliver, chain: this.#chain + 1 });
  }

  #deliverAll(): void {
    this.#isDelivering = true;
    for (const { deliver, chain } of this.#deliveries) {
      this.#chain = chain;
      this.#tasks.guard(deliver);
    }
    this.#deliveries.length = this.#chain = 0;
    this.#isDelivering = false;
  }
}
