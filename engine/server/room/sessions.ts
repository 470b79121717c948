import { TokenBucket } from "../loop/token-bucket.ts";
import { LIMITS } from "../multiplayer/protocol.ts";

/** What a room remembers of one client, across its connections. */
export class Session {
  /** The numbers of its last event that was taken in, and of the last that was applied. */
  received: number;
  applied: number;
  /** The tick of its last event, which the next may not come before. */
  tick = 0;
  refusals: [number: number, reason: string][] = [];
  readonly rateLimit = new TokenBucket(LIMITS.rate, LIMITS.burst);
  /** How many messages past its rate it may send before it is disconnected. */
  readonly overrunLimit = new TokenBucket(LIMITS.rate, LIMITS.burst);

  constructor(applied: number) {
    this.received = this.applied = applied;
  }

  noteRefusal(number: number, reason: string): void {
    this.refusals = [...this.refusals.slice(-63), [number, reason]];
  }
}

const MAX_SESSIONS = 10_000;

/** The sessions of the latest clients. */
export class Sessions {
  readonly #byId: Map<string, Session>;

  constructor(applied: readonly [string, number][]) {
    this.#byId = new Map(applied.map(([id, number]) => [id, new Session(number)]));
  }

  open(id: string): Session {
    const session = this.#byId.get(id) ?? new Session(0);
    this.#byId.delete(id);
    this.#byId.set(id, session);
    if (this.#byId.size > MAX_SESSIONS) this.#byId.delete(this.#byId.keys().next().value!);
    return session;
  }

  applied(): [string, number][] {
    return Array.from(this.#byId, ([id, { applied }]) => [id, applied]);
  }
}
