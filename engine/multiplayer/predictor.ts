import { messageOf } from "../data/describe.ts";
import { decodeMoment } from "../history/moment.ts";
import {
  attemptSkippingFailures,
  controlOf,
  decodeEvent,
  NO_ROOT,
  readerOf,
  type Commit,
  type StateReader,
  type StoreEvent,
  type UndoRecord,
  type UpdateControl,
} from "../store/index.ts";
import { EffectLog, eventCause, tickCause } from "./effect-log.ts";
import { attemptLocal, localEntities, restoreLocal } from "./local.ts";
import type { Outbox, Pending } from "./outbox.ts";
import { isHashed, type Entry, type Snapshot, type StepMessage } from "./protocol.ts";

/** A step that this client has run ahead of the server. */
interface Prediction {
  own: Pending[];
  hash: string | undefined;
  events: StoreEvent[];
  /** Its own record, and then those of local commits that followed it. */
  records: UndoRecord[];
}

/** Without ticks each event is a step, and a hash for each of thousands that wait would take too long. */
const MAX_HASHED_LEAD = 8;
/** Each step also keeps an undo record. So past this many, the events that wait are run again as one. */
const MAX_SEPARATE = 64;

/** Runs ahead of the server with this client's own events, and runs again when it predicted wrong. */
export class Predictor {
  /** The last step that the server has confirmed. */
  confirmed = 0;
  /** Absent in a room without ticks. */
  dt: number | undefined;
  rollbacks = 0;
  /** The state is built on confirmed steps. If not, only a snapshot will do, and no prediction is kept. */
  isInStep = false;
  #predictions: Prediction[] = [];
  #session = "";
  /** While steps are run again: the events among them that are new. */
  #news: StoreEvent[] | undefined;
  /** The events of the steps that `confirm` has accepted so far. */
  #accepted: StoreEvent[][] = [];
  readonly #effects = new EffectLog();
  readonly #reader: StateReader;
  readonly #control: UpdateControl;
  readonly #outbox: Outbox;
  readonly #onDiffers: (step: number, why: string) => void;

  constructor(store: unknown, outbox: Outbox, onDiffers: (step: number, why: string) => void) {
    this.#reader = readerOf(store);
    this.#control = controlOf(store);
    this.#outbox = outbox;
    this.#onDiffers = onDiffers;
  }

  get lead(): number {
    return this.#predictions.length;
  }

  fallOutOfStep(): void {
    this.isInStep = false;
    this.#predictions = [];
  }

  /** Predicts the next tick. */
  tick(dt: number, isAgain = false): StoreEvent[] {
    const tick = this.#reader.tick + 1;
    // An event that the server has yet to place is late, and the soonest it can come is next.
    const takesLate = this.isInStep && this.#predictions.length === 0;
    const own = this.#outbox.pending.filter(
      (each) => each.tick === tick || (takesLate && each.tick < tick),
    );
    const commit = this.#attempt(own, dt, isAgain);
    this.#predictSome(commit, own);
    if (!this.isInStep) this.#effects.forget(tickCause(tick));
    return commit.events;
  }

  /** Predicts that an event comes next, in a room without ticks. Throws if it fails. */
  apply(pending: Pending): void {
    this.#predict(this.#control.attempt([pending.event], undefined, false), [pending]);
  }

  /** Call after many events have been applied, so that their undo records do not pile up. */
  compact(): void {
    if (this.dt === undefined && this.lead > 8 * MAX_SEPARATE) this.confirm([], true);
  }

  applyLocal(event: StoreEvent): StoreEvent[] {
    const commit = attemptLocal(this.#reader, this.#control, event);
    this.#predictions.at(-1)?.records.push(commit.undo!);
    this.#control.publish(commit, commit.events);
    return commit.events;
  }

  /** Takes the server's next steps. `mustRedo` says that an event has been refused. Returns the events of each. */
  confirm(steps: readonly StepMessage[], mustRedo: boolean): StoreEvent[][] {
    let next = 0;
    for (; this.isInStep && next < steps.length && this.#wasPredicted(steps[next]); next++) {
      const { hash, events } = this.#predictions.shift()!;
      this.#accept(steps[next], hash, events);
    }
    if (!this.isInStep || (next === steps.length && !mustRedo)) return this.#accepted.splice(0);
    this.#redo(this.confirmed + this.#predictions.length, () => {
      const records = this.#predictions.splice(0).flatMap((prediction) => prediction.records);
      if (records.length > 0) {
        this.rollbacks++;
        this.#control.revert(records.reverse());
      }
      for (const step of steps.slice(next)) if (this.isInStep) this.#follow(step);
    });
    return this.#accepted.splice(0);
  }

  /** Starts again from a snapshot, with the events that are still pending on top. */
  restart({ player, session, step, dt, moment, applied }: Snapshot): void {
    const { entities, counters } = decodeMoment(moment);
    const reached = this.#session === session && dt !== null ? this.#reader.tick : 0;
    const settled = this.#outbox.take(({ number }) => number <= applied);
    for (const { number } of settled) this.#effects.forget(eventCause(number));
    for (const pending of this.#outbox.pending) {
      pending.event.sender = player;
      pending.tick = step + 1;
    }
    this.#session = session;
    this.#predictions = [];
    this.confirmed = step;
    this.dt = dt ?? undefined;
    this.isInStep = true;
    this.#effects.forgetTicks(step);
    // It goes back to the tick that it had reached, if that is a likely one.
    this.#redo(reached - step <= 60 ? reached : step, () =>
      this.#control.replace(entities, counters),
    );
  }

  forget({ number }: Pending): void {
    this.#effects.forget(eventCause(number));
  }

  /** `rewind` brings the state to a confirmed step. */
  #redo(lastTick: number, rewind: () => void): void {
    this.#control.batch(() => {
      const own = localEntities(this.#reader);
      const news: StoreEvent[] = [];
      this.#news = news;
      rewind();
      if (this.dt !== undefined) {
        // An event that is late has been heard before, so it must not be left for a first run.
        const isLate = this.#outbox.pending.some(({ tick }) => tick <= this.confirmed + 1);
        const end = Math.max(lastTick, isLate ? this.confirmed + 1 : 0);
        while (this.isInStep && this.#reader.tick < end) this.tick(this.dt, true);
      } else {
        const { pending } = this.#outbox;
        for (const each of pending.slice(0, MAX_SEPARATE)) this.#applyTogether([each]);
        if (pending.length > MAX_SEPARATE) this.#applyTogether(pending.slice(MAX_SEPARATE));
      }
      this.#news = undefined;
      const commit = restoreLocal(this.#reader, this.#control, own, news);
      if (!commit) return;
      this.#predictions.at(-1)?.records.push(commit.undo!);
      this.#control.publish(commit, []);
    });
  }

  /** One may fail after what others did first. The server will say whether it does there too. */
  #applyTogether(own: readonly Pending[]): void {
    const commit = this.#attempt(own, undefined, true);
    if (commit.outside.length > 0) this.#predictSome(commit, own);
    else this.#control.retract(commit);
  }

  #attempt(own: readonly Pending[], dt: number | undefined, isAgain: boolean): Commit {
    const events = own.map(({ event }) => event);
    return attemptSkippingFailures(this.#control, events, dt, isAgain, () => {});
  }

  /** Leaves out those that the commit has skipped. */
  #predictSome(commit: Commit, own: readonly Pending[]): void {
    const applied = new Set(commit.outside);
    this.#predict(
      commit,
      own.filter(({ event }) => applied.has(event)),
    );
  }

  #wasPredicted([, , entries = []]: StepMessage): boolean {
    const own = this.#predictions[0]?.own;
    const isSame = ([session, number, event]: Entry, index: number): boolean =>
      session === this.#session &&
      number === own[index].number &&
      JSON.stringify(event) ===
        JSON.stringify({ ...(own[index].json as object), sender: own[index].event.sender });
    return own?.length === entries.length && entries.every(isSame);
  }

  #predict(commit: Commit, own: Pending[]): void {
    if (this.isInStep) {
      const { dt, events, undo } = commit;
      const isWanted =
        isHashed(this.#reader.tick, dt) && (dt !== undefined || this.lead < MAX_HASHED_LEAD);
      this.#predictions.push({
        own,
        hash: isWanted ? this.#reader.hash() : undefined,
        events,
        records: [undo!],
      });
    }
    this.#publish(
      commit,
      own.map(({ number }) => number),
    );
  }

  /** Runs a step as the server did. */
  #follow(step: StepMessage): void {
    const [, at, entries = [], expected] = step;
    try {
      const numbers = entries.map(([session, number]) =>
        session === this.#session ? number : undefined,
      );
      // Its own stay the objects that they were, by which a pipeline knows them.
      const events = entries.map(([, , json], index) =>
        Object.assign(this.#outbox.find(numbers[index] ?? 0)?.event ?? {}, decodeEvent(json)),
      );
      const commit = this.#control.attempt(events, this.dt, false);
      const hash = expected === undefined ? undefined : this.#reader.hash();
      this.#publish(commit, numbers);
      this.#accept(step, hash, commit.events);
    } catch (error) {
      this.#differ(at, messageOf(error));
    }
  }

  #accept(
    [, step, entries = [], hash]: StepMessage,
    ownHash: string | undefined,
    events: StoreEvent[],
  ): void {
    this.confirmed = step;
    this.#effects.forget(tickCause(step));
    for (const [session, number] of entries) {
      const pending = session === this.#session ? this.#outbox.remove(number) : undefined;
      if (pending) this.forget(pending);
    }
    if (hash && ownHash && hash !== ownHash) this.#differ(step, "its hash is not the server's.");
    else this.#accepted.push(events);
  }

  #differ(step: number, why: string): void {
    this.fallOutOfStep();
    this.#onDiffers(step, why);
  }

  /** `numbers` has this client's number for each outside event that is its own. */
  #publish(commit: Commit, numbers: readonly (number | undefined)[]): void {
    // The server runs async handlers too, and only what its own send counts.
    if (commit.token) commit.token.isCancelled = true;
    const unheard = this.#effects.unheard(commit.events, (index) => {
      const root = this.#control.rootOf(index);
      if (root === NO_ROOT) return tickCause(this.#reader.tick);
      return numbers[root] === undefined ? undefined : eventCause(numbers[root]);
    });
    for (const event of this.#news ? unheard : []) this.#news!.push(event);
    this.#control.publish(commit, unheard);
  }
}
