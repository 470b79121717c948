import type { StoreEvent } from "../contract.ts";
import { copyEvent } from "./event.ts";

export const MAX_CHAIN = 10_000;
export const MAX_EVENTS = 2_000_000;
/** The root of an event that no outside event caused. */
export const NO_ROOT = -1;

/** The events of the running update, first in, first out, each with what caused it. */
export class Queue {
  /** All of them so far, in order. */
  events: StoreEvent[] = [];
  /** The index of the outside event at the root of the one being handled. */
  root = NO_ROOT;
  /** A limit that was passed. The update fails even if a handler catches the error. */
  overflow: Error | undefined;
  #chain = 0;
  #next = 0;
  /** A root and a chain length for each event. */
  readonly #causes: number[] = [];

  /**
   * Handlers get copies, so the outside events stay as they reached the queue. No handler gets the payload
   * of `add`, so that needs a copy only if someone may run the events again.
   */
  open(outside: readonly StoreEvent[], mayBeReplayed = true): void {
    this.events = [];
    this.overflow = undefined;
    this.#next = 0;
    if (this.#causes.length > 65_536) this.#causes.length = 0;
    for (let root = 0; root < outside.length; root++) {
      const event = outside[root];
      this.push(event.type === "add" && !mayBeReplayed ? event : copyEvent(event), root, 1);
    }
    this.root = NO_ROOT;
    this.#chain = 0;
  }

  /** Queues an event that the one being handled has raised. */
  raise(event: StoreEvent): void {
    if (this.#chain >= MAX_CHAIN) {
      this.overflow ??= new RangeError(
        `a chain of more than ${MAX_CHAIN} events raised one another. Look for handlers that answer each other.`,
      );
    } else if (this.events.length >= MAX_EVENTS) {
      this.overflow ??= new RangeError(
        `more than ${MAX_EVENTS} events were sent in one update. Look for events that multiply.`,
      );
    }
    if (this.overflow) throw this.overflow;
    this.push(event, this.root, this.#chain + 1);
  }

  push(event: StoreEvent, root: number, chain: number): void {
    const at = 2 * this.events.length;
    this.events.push(event);
    this.#causes[at] = root;
    this.#causes[at + 1] = chain;
  }

  /** The root of the event at that index. Good until the next update. */
  rootOf(index: number): number {
    return this.#causes[2 * index];
  }

  isEmpty(): boolean {
    return this.#next === this.events.length;
  }

  /** Makes the next event the one being handled. */
  shift(): StoreEvent | undefined {
    if (this.isEmpty()) return undefined;
    this.root = this.#causes[2 * this.#next];
    this.#chain = this.#causes[2 * this.#next + 1];
    return this.events[this.#next++];
  }
}
