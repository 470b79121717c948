import { describe, messageOf } from "../../data/describe.ts";
import { encodeMoment } from "../../history/moment.ts";
import { LIMITS, type ServerMessage, type Snapshot } from "../../multiplayer/protocol.ts";
import type { Store } from "../../store/index.ts";
import type { RoomDefinition } from "../definition.ts";
import { Autosaver, TakenOver, type RoomStorage } from "./autosaver.ts";
import { admitEvent, checkTiming } from "./gate.ts";
import { HeldInputs } from "./held-inputs.ts";
import { readKeptRoom, writeKeptRoom } from "./kept-room.ts";
import { Refusal } from "./refusal.ts";
import { Seating, type Seat } from "./seating.ts";
import { Sequencer, type Origin } from "./sequencer.ts";
import { Sessions, type Session } from "./sessions.ts";

export interface RoomContext {
  instance?: string;
  storage?: RoomStorage;
  report(this: void, error: unknown): void;
  /** The room has ended by itself, and its clients have been told if trying again is no use. */
  onClosed(this: void): void;
  /** A player has left, perhaps long after the last connection. */
  onGone?(this: void): void;
}

const KEEP_EVERY_SECONDS = 5;
const SNAPSHOT_COST = LIMITS.burst / 4;
/** While this many characters wait for a write, clients are sent away. Their events wait with them. */
const MAX_UNSTORED = 32 * 1024 * 1024;
/** What a waiting message takes besides its text. */
const MESSAGE_OVERHEAD = 400;

/** One room: it seats clients, takes their messages, and tells them what has happened. It knows nothing of sockets. */
export class Authority {
  readonly store: Store;
  /** Absent in a room without ticks. */
  readonly dt: number | undefined;
  readonly seating: Seating;
  readonly autosaver: Autosaver | undefined;
  /** A name that was only tried leaves nothing in the storage. */
  isWorthKeeping: boolean;
  /** The seats whose first snapshot waits for a write. */
  readonly #unserved = new Set<Seat>();
  readonly #definition: RoomDefinition;
  readonly #context: RoomContext;
  readonly #sequencer: Sequencer;
  readonly #sessions: Sessions;
  readonly #inputs: HeldInputs;

  constructor(definition: RoomDefinition, context: RoomContext) {
    const { storage, report } = context;
    const kept = storage?.text === undefined ? undefined : readKeptRoom(storage.text, definition);
    this.#definition = definition;
    this.#context = context;
    this.isWorthKeeping = kept !== undefined;
    this.#sessions = new Sessions(kept?.applied ?? []);
    this.seating = new Seating(definition, (player) => {
      this.#announce("leave", player);
      this.#inputs.forget(player);
      context.onGone?.();
    });
    this.#sequencer = new Sequencer(
      definition,
      kept,
      {
        step: (message) => this.#post([...this.seating.seats.keys()], message),
        refused: (from, error) => (from ? this.#refuse(from, error.message) : report(error)),
        failed: (error) => this.#fail("its tick failed", error, true),
      },
      report,
    );
    this.store = this.#sequencer.store;
    this.dt = this.#sequencer.dt;
    this.#inputs = new HeldInputs(definition, this.#sequencer);
    this.autosaver =
      storage &&
      new Autosaver(
        () => storage.write(this.#toText()),
        (error) => this.#noteUnkept(error),
      );
    this.seating.isLocked = Boolean(kept?.locked && definition.holdSeatSeconds);
    for (const player of kept?.players ?? []) {
      this.#inputs.releaseInState(player);
      this.seating.vacate(player, true);
    }
  }

  /** Throws if there is no seat. A client that comes back takes the place of its old connection. */
  join(seat: Seat): void {
    const { seating } = this;
    const { player } = seat;
    if (this.#sequencer.isStopped) throw new Refusal("the room is closing.", true);
    const isUnkept = this.dt === undefined && this.autosaver?.failure !== undefined;
    if (isUnkept || this.#isClogged()) {
      throw new Refusal("the room cannot be stored at present.", true);
    }
    const old = seating.makeWayFor(seat);
    const session = this.#sessions.open(seat.session);
    // First, since a state that cannot be sent must leave the seats as they were.
    const snapshot = JSON.stringify(["snapshot", this.#snapshotFor(seat, session)]);
    const wasPresent = seating.isPresent(player);
    const others = seating.seatsOf(player).filter((each) => each !== old);
    seating.sit(seat, session);
    this.isWorthKeeping = true;
    this.#unserved.add(seat);
    this.#send([seat], snapshot);
    if (old?.session === seat.session) this.#drop(old, true);
    else if (old) this.#dismiss(old, "this player has joined from elsewhere.");
    if (!wasPresent) this.#announce("join", player);
    // One of those may be the page before a reload, dead with a key down.
    for (const other of others) {
      const theirs = seating.seats.get(other);
      if (theirs) this.#inputs.release(theirs, player);
      theirs?.inputs.clear();
    }
    this.#inputs.restore(session, player);
  }

  leave(seat: Seat, mayHold = true): void {
    const session = this.seating.seats.get(seat);
    if (!session) return;
    this.seating.seats.delete(seat);
    this.#unserved.delete(seat);
    if (this.#sequencer.isStopped) return;
    if (!this.seating.seatOf(seat.session)) {
      this.#sequencer.hurry(session);
      this.#inputs.release(session, seat.player);
      this.#sessions.noteGone(session);
    }
    this.seating.vacate(seat.player, mayHold);
  }

  remove(player: string, reason: string): void {
    for (const seat of this.seating.seatsOf(player)) this.#dismiss(seat, reason);
    if (this.seating.isPresent(player)) this.seating.vacate(player, false);
  }

  receive(seat: Seat, text: unknown): void {
    const session = this.seating.seats.get(seat);
    if (!session || this.#sequencer.isStopped) return;
    const [kind, ...rest] = parse(text);
    const isWithinRate = session.rateLimit.take(kind === "snapshot" ? SNAPSHOT_COST : 1);
    const isMalformed =
      kind === "event" ? !Number.isSafeInteger(rest[0]) : kind !== "ping" && kind !== "snapshot";
    if (kind === "bye" || isMalformed) return this.#drop(seat, false);
    // A client that is denied a snapshot gets one when it connects again.
    const isFlooding = !isWithinRate && (kind === "snapshot" || !session.overrunLimit.take());
    if (isFlooding || (kind !== "ping" && this.#isClogged())) return this.#drop(seat, true);
    if (kind === "ping") return seat.send('["pong"]');
    if (kind === "snapshot") {
      if (rest.length > 0) {
        const where = `at step ${describe(rest[0])}`;
        this.#context.report(
          new Error(`Player "${seat.player}" differs from the server ${where}.`),
        );
      }
      return this.#post([seat], ["snapshot", this.#snapshotFor(seat, session)]);
    }

    const [number, tick, json] = rest as [number, unknown, unknown];
    const from = { id: seat.session, session, number };
    if (number <= session.received) {
      const isSettled = number <= session.applied || this.#sequencer.isWaiting(session, number);
      if (!isSettled) this.#refuse(from, "it was refused before the connection was lost.");
      return;
    }
    session.received = number;
    try {
      if (!isWithinRate) throw new Error(`the rate limit is ${LIMITS.rate} messages a second.`);
      if ((text as string).length > LIMITS.size) {
        throw new Error(`its size is past the limit of ${LIMITS.size} characters.`);
      }
      const event = admitEvent(this.#definition, json, seat.player);
      if (this.dt !== undefined) {
        session.tick = Math.max(session.tick, checkTiming(tick, this.#sequencer.step));
      }
      this.#inputs.note(session, event);
      this.#sequencer.enqueue(event, session.tick, from);
    } catch (error) {
      this.#refuse(from, messageOf(error));
    }
  }

  tick(): void {
    const sequencer = this.#sequencer;
    sequencer.tick();
    const isDue = sequencer.step % Math.ceil(KEEP_EVERY_SECONDS / this.dt!) === 0;
    if (isDue && this.isWorthKeeping && !sequencer.isStopped) void this.autosaver?.save();
  }

  /** From now on the state stays as it is. With a reason, the clients are told not to come back. */
  stop(reason?: string): void {
    this.#sequencer.finish();
    this.seating.stop();
    if (reason === undefined) return;
    for (const seat of this.seating.seats.keys()) seat.send(JSON.stringify(["closed", reason]));
  }

  #isClogged(): boolean {
    return (this.autosaver?.backlog ?? 0) > MAX_UNSTORED;
  }

  #drop(seat: Seat, mayHold: boolean): void {
    this.leave(seat, mayHold);
    seat.close();
  }

  #dismiss(seat: Seat, reason: string): void {
    seat.send(JSON.stringify(["closed", reason]));
    this.#drop(seat, false);
  }

  #announce(type: "join" | "leave", player: string): void {
    this.#sequencer.enqueue({ type, payload: player, sender: player });
  }

  #refuse({ id, session, number }: Origin, fullReason: string): void {
    const reason = fullReason.slice(0, 400);
    const seat = this.seating.seatOf(id);
    session.noteRefusal(number, reason);
    if (seat) this.#post([seat], ["refused", number, reason]);
  }

  #snapshotFor(seat: Seat, session: Session): Snapshot {
    const { inputDelayTicks, holdSeatSeconds } = this.#definition;
    return {
      player: seat.player,
      session: seat.session,
      step: this.#sequencer.step,
      dt: this.dt ?? null,
      moment: encodeMoment(this.#sequencer.sharedMoment()),
      applied: session.applied,
      refusals: session.refusals,
      instance: this.#context.instance,
      inputDelayTicks,
      holdsSeats: Boolean(holdSeatSeconds),
      asksForInputs: this.#inputs.mustAsk(session),
    };
  }

  #post(seats: readonly Seat[], message: ServerMessage): void {
    this.#send(seats, JSON.stringify(message));
  }

  /** A kept room without ticks tells nobody of a state until that state is stored. */
  #send(seats: readonly Seat[], text: string): void {
    const send = (): void => {
      for (const seat of seats) {
        this.#unserved.delete(seat);
        if (this.seating.seats.has(seat)) seat.send(text);
      }
    };
    if (this.autosaver && this.dt === undefined) {
      this.autosaver.hold(send, text.length + MESSAGE_OVERHEAD);
    } else send();
  }

  #noteUnkept(cause: unknown): void {
    if (cause instanceof TakenOver) return this.#fail("it could not be kept", cause, false);
    // They try again, and are then told why.
    for (const seat of this.#unserved) this.#drop(seat, true);
    this.#context.report(
      new Error(`It goes on, but could not be kept: ${messageOf(cause)}`, { cause }),
    );
  }

  #fail(why: string, cause: unknown, isFinal: boolean): void {
    const wasStopped = this.#sequencer.isStopped;
    this.#sequencer.isStopped = true;
    this.stop(isFinal ? `${why}. ${messageOf(cause)}` : undefined);
    this.#context.report(
      new Error(`A room was closed, because ${why}: ${messageOf(cause)}`, { cause }),
    );
    if (!wasStopped) this.#context.onClosed();
  }

  #toText(): string {
    const sequencer = this.#sequencer;
    const room = {
      moment: sequencer.sharedMoment(),
      step: sequencer.step,
      applied: this.#sessions.applied(),
      players: [...sequencer.players],
      ...(this.seating.isLocked && sequencer.players.size > 0 && { locked: true }),
    };
    return writeKeptRoom(room, this.#definition.version);
  }
}

function parse(text: unknown): unknown[] {
  try {
    const message: unknown = JSON.parse(text as string);
    return typeof text === "string" && Array.isArray(message) ? message : [];
  } catch {
    return [];
  }
}
