import { encode } from "../data/text/encode.ts";
import { isInputChange } from "../kit/input.ts";
import { TokenBucket } from "../loop/token-bucket.ts";
import type { StoreEvent } from "../store/index.ts";
import { LIMITS, type ClientMessage } from "./protocol.ts";

/** One of this client's events, until the server confirms or refuses it. */
export interface Pending {
  readonly number: number;
  readonly event: StoreEvent;
  /** Its type and payload, as they travel. */
  readonly json: unknown;
  /** The tick that it is predicted in. */
  tick: number;
}

type Send = (message: ClientMessage) => void;

const MAX_PENDING = 10_000;
/** What a message holds besides its event. */
const ENVELOPE = 64;

/** Numbers this client's events, keeps them through a lost connection, and sends them at a polite rate. */
export class Outbox {
  /** In the order of their numbers. */
  pending: Pending[] = [];
  /** Absent while there is no connection. */
  #send: Send | undefined;
  /** The latest step that the server has told of. A stalled client is far behind it. */
  serverStep = 0;
  #lastNumber = 0;
  #lastSent = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** The last event of each input that is at other than 0. */
  readonly #held = new Map<string, Pending>();
  readonly #rateLimit = new TokenBucket(LIMITS.rate / 2, LIMITS.burst / 2);
  readonly #nextTick: () => number;

  constructor(nextTick: () => number) {
    this.#nextTick = nextTick;
  }

  /** Throws if the event cannot travel. Only its type and payload do, so it loses its other fields here too. */
  prepare(event: StoreEvent, sender: string): Pending {
    const { type, payload } = event;
    const json = encode(payload === undefined ? { type } : { type, payload }, type);
    if (JSON.stringify(json).length > LIMITS.size - ENVELOPE) {
      throw new RangeError(
        `Cannot send "${type}": its size is past the limit of ${LIMITS.size} characters.`,
      );
    }
    if (this.pending.length >= MAX_PENDING) {
      throw new RangeError(
        `Cannot send "${type}": ${MAX_PENDING} events already wait for the server.`,
      );
    }
    for (const field of Object.keys(event)) {
      if (field !== "type" && field !== "payload") delete event[field];
    }
    event.sender = sender;
    return { number: ++this.#lastNumber, event, json, tick: this.#nextTick() };
  }

  add(pending: Pending): void {
    this.pending.push(pending);
    this.#noteInput(pending);
    this.#flush();
  }

  /** New events for the inputs that are still held, and that nothing pending will tell of. */
  heldInputs(): StoreEvent[] {
    return [...this.#held.values()]
      .filter(({ number }) => !this.find(number))
      .map(({ event }) => ({ type: "input", payload: event.payload }));
  }

  find(number: number): Pending | undefined {
    const found = this.pending[this.#placeOf(number)];
    return found?.number === number ? found : undefined;
  }

  remove(number: number): Pending | undefined {
    const found = this.find(number);
    if (found) this.pending.splice(this.#placeOf(number), 1);
    return found;
  }

  /** Takes out, and returns, those that pass the test. */
  take(test: (pending: Pending) => boolean): Pending[] {
    const taken = this.pending.filter(test);
    if (taken.length > 0) this.pending = this.pending.filter((pending) => !test(pending));
    return taken;
  }

  /** With a new connection all that is pending goes again. The server knows the numbers it has had. */
  connect(send: Send | undefined): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#send = send;
    this.#lastSent = 0;
    this.#flush();
  }

  #noteInput(pending: Pending): void {
    const { type, payload } = pending.event;
    if (type !== "input" || !isInputChange(payload)) return;
    if (payload.value === 0) this.#held.delete(payload.name);
    else this.#held.set(payload.name, pending);
  }

  /** The index of the first whose number is that or more. */
  #placeOf(number: number): number {
    let [low, high] = [0, this.pending.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.pending[middle].number < number) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #flush(): void {
    if (!this.#send || this.#timer !== undefined) return;
    for (let at = this.#placeOf(this.#lastSent + 1); at < this.pending.length; at++) {
      const { number, tick, json } = this.pending[at];
      if (!this.#rateLimit.take()) {
        this.#timer = setTimeout(() => {
          this.#timer = undefined;
          this.#flush();
        }, 50);
        return;
      }
      this.#lastSent = number;
      this.#send(["event", number, Math.max(tick, this.#nextTick(), this.serverStep + 1), json]);
    }
  }
}
