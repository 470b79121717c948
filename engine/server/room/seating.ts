import { DEFAULT_MAX_CLIENTS, type RoomDefinition } from "../definition.ts";
import type { Identity } from "./gate.ts";
import { Refusal } from "./refusal.ts";
import type { Session } from "./sessions.ts";

/** One connection to a room. */
export interface Seat extends Identity {
  send(text: string): void;
  close(): void;
}

/** Who is in a room: its connections, and the players whose seats are held for them. */
export class Seating {
  /** In the order in which they came. */
  readonly seats = new Map<Seat, Session>();
  isLocked = false;
  readonly #held = new Map<string, ReturnType<typeof setTimeout>>();
  readonly #maxClients: number;
  readonly #holdMs: number;
  readonly #onGone: (player: string) => void;

  /** `onGone` hears of each player who has neither a connection nor a held seat any more. */
  constructor(definition: RoomDefinition, onGone: (player: string) => void) {
    this.#maxClients = definition.maxClients ?? DEFAULT_MAX_CLIENTS;
    this.#holdMs = 1000 * (definition.holdSeatSeconds ?? 0);
    this.#onGone = onGone;
  }

  get heldCount(): number {
    return this.#held.size;
  }

  seatOf(session: string): Seat | undefined {
    return [...this.seats.keys()].find((seat) => seat.session === session);
  }

  seatsOf(player: string): Seat[] {
    return [...this.seats.keys()].filter((seat) => seat.player === player);
  }

  isPresent(player: string): boolean {
    return this.#held.has(player) || this.seatsOf(player).length > 0;
  }

  /** The connection that must give way to this one, if any. Throws if there is no seat for it. */
  makeWayFor({ session, player, isMatching }: Identity): Seat | undefined {
    const old = this.seatOf(session);
    if (old || this.#held.has(player)) return old;
    // A quick match that has lost a race looks for another room.
    if (this.isLocked && !this.isPresent(player)) {
      throw new Refusal("the room is locked.", isMatching);
    }
    if (this.seats.size + this.#held.size < this.#maxClients) return undefined;
    const [oldest] = this.seatsOf(player);
    if (oldest) return oldest;
    throw new Refusal(`the room is full, with ${this.#maxClients} clients.`, isMatching);
  }

  sit(seat: Seat, session: Session): void {
    this.#unhold(seat.player);
    this.seats.set(seat, session);
  }

  /** Call when one of a player's connections has gone. */
  vacate(player: string, mayHold: boolean): void {
    if (this.seatsOf(player).length > 0) return;
    this.#unhold(player);
    if (!mayHold || this.#holdMs === 0) return this.#onGone(player);
    this.#held.set(
      player,
      setTimeout(() => this.vacate(player, false), this.#holdMs),
    );
  }

  stop(): void {
    for (const player of this.#held.keys()) this.#unhold(player);
  }

  #unhold(player: string): void {
    clearTimeout(this.#held.get(player));
    this.#held.delete(player);
  }
}
