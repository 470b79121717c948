import { encode } from "../../data/text/encode.ts";
import { presentOf, type Moment } from "../../history/moment.ts";
import { DEFAULT_RATE } from "../../loop/loop.ts";
import { isHashed, type Entry, type StepMessage } from "../../multiplayer/protocol.ts";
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
} from "../../store/index.ts";
import type { RoomDefinition } from "../definition.ts";
import type { KeptRoom } from "./kept-room.ts";
import type { Session } from "./sessions.ts";

/** Which client's event it is, and which of its events. */
export interface Origin {
  readonly id: string;
  readonly session: Session;
  readonly number: number;
}

export interface SequencerListener {
  step(message: StepMessage): void;
  refused(from: Origin | undefined, error: Error): void;
  /** An update has failed, and no event was to blame. */
  failed(error: unknown): void;
}

/** An event that waits for its tick. */
interface Scheduled {
  tick: number;
  event: StoreEvent;
  json: unknown;
  from?: Origin;
}

/** Without ticks, a hash that takes longer than this is sent so seldom that it takes a tenth of the time at most. */
const QUICK_HASH_MS = 0.5;

/** One room's store. It gives each outside event its tick and its place. */
export class Sequencer {
  readonly store: Store;
  /** Absent in a room without ticks. */
  readonly dt: number | undefined;
  /** Those whose `join` has been applied, and not yet their `leave`. */
  readonly players: Set<string>;
  step: number;
  isStopped = false;
  readonly #reader: StateReader;
  readonly #control: UpdateControl;
  readonly #listener: SequencerListener;
  #schedule: Scheduled[] = [];
  #nextHashAt = 0;

  constructor(
    definition: RoomDefinition,
    kept: KeptRoom | undefined,
    listener: SequencerListener,
    onError: (error: unknown) => void,
  ) {
    this.#listener = listener;
    this.store = createStore({ onError, ...definition.game });
    this.#reader = readerOf(this.store);
    this.#control = controlOf(this.store);
    this.dt = this.#control.isEager ? undefined : 1 / (definition.rate ?? DEFAULT_RATE);
    const { entities, counters } = kept?.moment ?? this.sharedMoment();
    if (kept) this.#control.restart(entities, counters);
    else this.#control.replace(entities, counters);
    this.step = this.#control.isEager ? (kept?.step ?? 0) : counters[0];
    this.players = new Set(kept?.players);

    feedOf(this.store).observe({ wantsUndo: true });
    this.#control.skipLocalInHashes();
    this.#control.driver = {
      enqueue: (event) => this.enqueue(event),
      update: () => [],
      forbidsJumps: "a room's clients could not follow it. Send an event.",
    };
  }

  /** Clients get the event as decoded, so the server runs that too. */
  enqueue(given: StoreEvent, tick = 0, from?: Origin): void {
    const json = encode(given, given.type);
    const scheduled = { tick, event: decodeEvent(json), json, from };
    if (this.dt === undefined) this.#run([scheduled]);
    else if (!this.isStopped) this.#schedule.push(scheduled);
  }

  /** Brings a client's events forward to the next tick, so that none comes after its `leave`. */
  hurry(session: Session): void {
    session.tick = 0;
    for (const scheduled of this.#schedule) {
      if (scheduled.from?.session === session) scheduled.tick = 0;
    }
  }

  isWaiting(session: Session, number: number): boolean {
    return this.#schedule.some(({ from }) => from?.session === session && from.number === number);
  }

  /** A client sends its events again, but the server's own would be lost. So those get one last tick. */
  finish(): void {
    if (this.#schedule.some(({ from, event }) => !from && !event.sender)) this.tick();
    this.isStopped = true;
  }

  tick(): void {
    const isDue = ({ tick }: Scheduled): boolean => tick <= this.step + 1;
    const due = this.#schedule.filter(isDue);
    if (due.length > 0) this.#schedule = this.#schedule.filter((scheduled) => !isDue(scheduled));
    this.#run(due);
  }

  sharedMoment(): Moment {
    const { entities, counters } = presentOf(this.#reader);
    return { entities: entities.filter((entity) => !isLocal(entity)), counters };
  }

  #run(schedule: readonly Scheduled[]): void {
    if (this.isStopped) return;
    const { dt } = this;
    const byEvent = new Map(schedule.map((scheduled) => [scheduled.event, scheduled]));
    try {
      const commit = attemptSkippingFailures(
        this.#control,
        [...byEvent.keys()],
        dt,
        false,
        (event, error) => this.#listener.refused(byEvent.get(event)!.from, error),
      );
      const entries = commit.outside.map((event): Entry => this.#settle(byEvent.get(event)!));
      if (dt !== undefined || entries.length > 0) {
        const step = ++this.step;
        const hash = isHashed(step, dt) ? this.#hash() : undefined;
        if (hash) this.#listener.step(["step", step, entries, hash]);
        else this.#listener.step(entries.length > 0 ? ["step", step, entries] : ["step", step]);
      }
      this.#control.publish(commit, commit.events);
    } catch (error) {
      this.#listener.failed(error);
    }
  }

  #hash(): string | undefined {
    const started = performance.now();
    if (this.dt === undefined && started < this.#nextHashAt) return undefined;
    const hash = this.#reader.hash();
    const cost = performance.now() - started;
    this.#nextHashAt = cost > QUICK_HASH_MS ? started + 10 * cost : 0;
    return hash;
  }

  #settle({ event, json, from }: Scheduled): Entry {
    if (from) from.session.applied = from.number;
    else if (event.type === "join" && event.sender) this.players.add(event.sender);
    else if (event.type === "leave" && event.sender) this.players.delete(event.sender);
    return [from?.id ?? null, from?.number ?? 0, json];
  }
}
