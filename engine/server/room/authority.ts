import { describe, messageOf } from "../data/describe.ts";
import { encode } from "../data/text/encode.ts";
import { encodeMoment, presentOf, type Moment } from "../history/moment.ts";
import { DEFAULT_RATE } from "../loop/loop.ts";
import {
  attemptSkippingFailures,
  controlOf,
  createStore,
  decodeEvent,
  feedOf,
  isLocal,
  readerOf,
  type StateReader,
  type Store,
  type StoreEvent,
  type UpdateControl,
} from "../store/index.ts";
import { LIMITS, isHashed, type Entry, type ServerMessage } from "../multiplayer/protocol.ts";
import { DEFAULT_MAX_CLIENTS, type RoomDefinition } from "./definition.ts";
import { admitEvent, checkTiming, type Identity } from "./gate.ts";
import { Autosaver } from "./autosaver.ts";
import { readKeptRoom, writeKeptRoom } from "./kept-room.ts";
import { Sessions, type Session } from "./sessions.ts";
import type { RoomStorage } from "./storage.ts";

/** One connection to a room. */
export interface Seat extends Identity {
  send(text: string): void;
  close(): void;
}

export interface RoomContext {
  storage?: RoomStorage;
  report(this: void, error: unknown): void;
  /** The room has ended by itself, and its clients have been told if trying again is no use. */
  onClosed(this: void): void;
}

/** An event that waits for its tick. */
interface Scheduled {
  tick: number;
  event: StoreEvent;
  json: unknown;
  from?: { id: string; session: Session; number: number };
}

const KEEP_EVERY_SECONDS = 5;
const SNAPSHOT_COST = LIMITS.burst / 4;

/** One room's store. It gives each outside event its tick and its place, and knows nothing of sockets. */
export class Authority {
  readonly store: Store;
  /** Absent in a room without ticks. */
  readonly dt: number | undefined;
  readonly #reader: StateReader;
  readonly #control: UpdateControl;
  readonly #definition: RoomDefinition;
  readonly #context: RoomContext;
  readonly #sessions: Sessions;
  readonly #autosaver: Autosaver | undefined;
  readonly #seats = new Map<Seat, Session>();
  /** Those whose `join` has been applied, and not yet their `leave`. */
  readonly #players: Set<string>;
  #schedule: Scheduled[] = [];
  #step: number;
  #isClosed = false;

  constructor(definition: RoomDefinition, context: RoomContext) {
    const { storage, report } = context;
    const kept = storage?.text === undefined ? undefined : readKeptRoom(storage.text, definition);
    this.#definition = definition;
    this.#context = context;
    this.store = createStore({ onError: report, ...definition.game });
    this.#reader = readerOf(this.store);
    this.#control = controlOf(this.store);
    this.dt = this.#control.isEager ? undefined : 1 / (definition.rate ?? DEFAULT_RATE);
    const { entities, counters } = kept?.moment ?? this.#sharedMoment();
    if (kept) this.#control.restart(entities, counters);
    else this.#control.replace(entities, counters);
    this.#step = this.#control.isEager ? (kept?.step ?? 0) : counters[0];
    this.#sessions = new Sessions(kept?.applied ?? []);
    this.#players = new Set(kept?.players);
    this.#autosaver =
      storage &&
      new Autosaver(
        () => storage.write(this.#toText()),
        (error) => this.#fail("it could not be kept", error, false),
      );

    feedOf(this.store).observe({ wantsUndo: true });
    this.#control.skipLocalInHashes();
    this.#control.driver = {
      enqueue: (event) => this.#enqueue(event, 0),
      update: () => [],
      forbidsJumps: "a room's clients could not follow it. Send an event.",
    };
    for (const player of kept?.players ?? []) this.#announce("leave", player);
  }

  /** Throws if the room is full. A client that comes back takes the place of its old connection. */
  join(seat: Seat): void {
    const { maxClients = DEFAULT_MAX_CLIENTS } = this.#definition;
    const old = this.#seatOf(seat.session);
    if (!old && this.#seats.size >= maxClients) {
      throw new Error(`the room is full, with ${maxClients} clients.`);
    }
    const wasPresent = this.#isPresent(seat.player);
    this.#seats.set(seat, this.#sessions.open(seat.session));
    if (old) this.leave(old);
    old?.close();
    this.#sendSnapshot(seat);
    if (!wasPresent) this.#announce("join", seat.player);
  }

  leave(seat: Seat): void {
    if (this.#seats.delete(seat) && !this.#isPresent(seat.player)) {
      this.#announce("leave", seat.player);
    }
  }

  receive(seat: Seat, text: unknown): void {
    const session = this.#seats.get(seat);
    if (!session || this.#isClosed) return;
    const [kind, ...rest] = parse(text);
    const isWithinRate = session.rateLimit.take(kind === "snapshot" ? SNAPSHOT_COST : 1);
    const isMalformed =
      kind === "event" ? !Number.isSafeInteger(rest[0]) : kind !== "ping" && kind !== "snapshot";
    // A client that is denied a snapshot gets one when it connects again.
    if (isMalformed || (!isWithinRate && (kind === "snapshot" || !session.overrunLimit.take()))) {
      this.leave(seat);
      return seat.close();
    }
    if (kind === "ping") return seat.send('["pong"]');
    if (kind === "snapshot") {
      if (rest.length > 0) {
        this.#context.report(
          new Error(
            `Player "${seat.player}" differs from the server at step ${describe(rest[0])}.`,
          ),
        );
      }
      return this.#sendSnapshot(seat);
    }

    const [number, tick, json] = rest as [number, unknown, unknown];
    if (number <= session.received) return;
    session.received = number;
    const from = { id: seat.session, session, number };
    try {
      if (!isWithinRate) throw new Error(`the rate limit is ${LIMITS.rate} messages a second.`);
      if ((text as string).length > LIMITS.size) {
        throw new Error(`its size is past the limit of ${LIMITS.size} characters.`);
      }
      const event = admitEvent(this.#definition, json, seat.player);
      if (this.dt !== undefined) {
        session.tick = Math.max(session.tick, checkTiming(tick, this.#step));
      }
      this.#enqueue(event, session.tick, from);
    } catch (error) {
      this.#refuse(from, messageOf(error));
    }
  }

  tick(): void {
    const isDue = ({ tick }: Scheduled): boolean => tick <= this.#step + 1;
    const due = this.#schedule.filter(isDue);
    if (due.length > 0) this.#schedule = this.#schedule.filter((scheduled) => !isDue(scheduled));
    this.#run(due);
    if (!this.#isClosed && this.#step % Math.ceil(KEEP_EVERY_SECONDS / this.dt!) === 0) {
      void this.#autosaver?.afterWrite();
    }
  }

  /** Resolves once the room is kept, if it is to be. */
  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#autosaver?.afterWrite();
  }

  /** Clients get the event as decoded, so the server runs that too. */
  #enqueue(given: StoreEvent, tick: number, from?: Scheduled["from"]): void {
    const json = encode(given, given.type);
    const scheduled = { tick, event: decodeEvent(json), json, from };
    if (this.dt === undefined) this.#run([scheduled]);
    else this.#schedule.push(scheduled);
  }

  #announce(type: "join" | "leave", player: string): void {
    this.#enqueue({ type, payload: player, sender: player }, 0);
  }

  #run(schedule: readonly Scheduled[]): void {
    if (this.#isClosed) return;
    const { dt } = this;
    const byEvent = new Map(schedule.map((scheduled) => [scheduled.event, scheduled]));
    const onRefused = (event: StoreEvent, error: Error): void => {
      const { from } = byEvent.get(event)!;
      if (from) this.#refuse(from, error.message);
      else this.#context.report(error);
    };
    try {
      const commit = attemptSkippingFailures(
        this.#control,
        [...byEvent.keys()],
        dt,
        false,
        onRefused,
      );
      const entries = commit.outside.map((event): Entry => this.#settle(byEvent.get(event)!));
      if (dt !== undefined || entries.length > 0) {
        const step = ++this.#step;
        if (isHashed(step, dt)) {
          this.#post([...this.#seats.keys()], ["step", step, entries, this.#reader.hash()]);
        } else {
          this.#post(
            [...this.#seats.keys()],
            entries.length > 0 ? ["step", step, entries] : ["step", step],
          );
        }
      }
      this.#control.publish(commit, commit.events);
    } catch (error) {
      this.#fail("its tick failed", error, true);
    }
  }

  #settle({ event, json, from }: Scheduled): Entry {
    if (from) from.session.applied = from.number;
    else if (event.type === "join" && event.sender) this.#players.add(event.sender);
    else if (event.type === "leave" && event.sender) this.#players.delete(event.sender);
    return [from?.id ?? null, from?.number ?? 0, json];
  }

  #refuse({ id, session, number }: NonNullable<Scheduled["from"]>, fullReason: string): void {
    const reason = fullReason.slice(0, 400);
    const seat = this.#seatOf(id);
    session.noteRefusal(number, reason);
    if (seat) this.#post([seat], ["refused", number, reason]);
  }

  #sendSnapshot(seat: Seat): void {
    const { applied, refusals } = this.#seats.get(seat)!;
    const { player, session } = seat;
    const moment = encodeMoment(this.#sharedMoment());
    this.#post(
      [seat],
      [
        "snapshot",
        { player, session, step: this.#step, dt: this.dt ?? null, moment, applied, refusals },
      ],
    );
  }

  /** A kept room without ticks tells nobody of a state until that state is stored. */
  #post(seats: readonly Seat[], message: ServerMessage): void {
    const text = JSON.stringify(message);
    const send = (): void => {
      for (const seat of seats) if (this.#seats.has(seat)) seat.send(text);
    };
    if (this.#autosaver && this.dt === undefined) void this.#autosaver.afterWrite(send);
    else send();
  }

  #fail(why: string, cause: unknown, isFinal: boolean): void {
    const wasClosed = this.#isClosed;
    this.#isClosed = true;
    this.#context.report(
      new Error(`A room was closed, because ${why}: ${messageOf(cause)}`, { cause }),
    );
    if (isFinal) {
      for (const seat of this.#seats.keys()) {
        seat.send(JSON.stringify(["closed", `${why}. ${messageOf(cause)}`]));
      }
    }
    if (!wasClosed) this.#context.onClosed();
  }

  #sharedMoment(): Moment {
    const { entities, counters } = presentOf(this.#reader);
    return { entities: entities.filter((entity) => !isLocal(entity)), counters };
  }

  #toText(): string {
    const room = {
      moment: this.#sharedMoment(),
      step: this.#step,
      applied: this.#sessions.applied(),
      players: [...this.#players],
    };
    return writeKeptRoom(room, this.#definition.version);
  }

  #seatOf(session: string): Seat | undefined {
    return [...this.#seats.keys()].find((seat) => seat.session === session);
  }

  #isPresent(player: string): boolean {
    return [...this.#seats.keys()].some((seat) => seat.player === player);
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
