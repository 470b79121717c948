import type { InputChange } from "../../kit/input.ts";
import { TokenBucket } from "../../loop/token-bucket.ts";
import { LIMITS } from "../../multiplayer/protocol.ts";

const MAX_INPUTS = 256;

/** What a room remembers of one client, across its connections. */
export class Session {
  /** The numbers of its last event that was taken in, and of the last that was applied. */
  received: number;
  applied: number;
  /** The tick of its last event, which the next may not come before. */
  tick = 0;
  refusals: [number: number, reason: string][] = [];
  /** The inputs that it has left at other than 0, and whether the room has let go of them for it. */
  readonly inputs = new Map<string, number>();
  areInputsReleased = false;
  readonly rateLimit = new TokenBucket(LIMITS.rate, LIMITS.burst);
  /** How many messages past its rate it may send before it is disconnected. */
  readonly overrunLimit = new TokenBucket(LIMITS.rate, LIMITS.burst);

  constructor(applied: number) {
    this.received = this.applied = applied;
  }

  noteRefusal(number: number, reason: string): void {
    this.refusals = [...this.refusals.slice(-63), [number, reason]];
  }

  noteInput({ name, value }: InputChange): void {
    if (value === 0) this.inputs.delete(name);
    else if (this.inputs.has(name) || this.inputs.size < MAX_INPUTS) this.inputs.set(name, value);
  }
}

const MAX_SESSIONS = 10_000;
/** Of those that have gone, only so many keep their refusals and their inputs. */
const MAX_DETAILED = 64;

/** The sessions of the latest clients. */
export class Sessions {
  readonly #byId: Map<string, Session>;
  readonly #gone = new Set<Session>();

  constructor(applied: readonly [string, number][]) {
    this.#byId = new Map(applied.map(([id, number]) => [id, new Session(number)]));
  }

  open(id: string): Session {
    const session = this.#byId.get(id) ?? new Session(0);
    this.#gone.delete(session);
    this.#byId.delete(id);
    this.#byId.set(id, session);
    if (this.#byId.size > MAX_SESSIONS) this.#byId.delete(this.#byId.keys().next().value!);
    return session;
  }

  noteGone(session: Session): void {
    this.#gone.add(session);
    if (this.#gone.size <= MAX_DETAILED) return;
    const [oldest] = this.#gone;
    this.#gone.delete(oldest);
    oldest.refusals = [];
    oldest.inputs.clear();
  }

  applied(): [string, number][] {
    return Array.from(this.#byId, ([id, { applied }]) => [id, applied]);
  }
}
