import { invalid, messageOf } from "../data/describe.ts";
import { createApi, type WritableApi } from "./api.ts";
import { AsyncHandlers, type Ticket } from "./async-handlers.ts";
import type { StoreEvent } from "./contract.ts";
import { Counters, type CounterValues } from "./counters.ts";
import { Dispatcher } from "./dispatcher.ts";
import { checkEvent, copyEvent } from "./event.ts";
import { UpdateError, eventFailure } from "./failure.ts";
import type { Generate } from "./generate.ts";
import { Listeners } from "./listeners.ts";
import type { Settings } from "./options.ts";
import { MAX_EVENTS, NO_ROOT, Queue } from "./queue.ts";
import { Rules } from "./rules.ts";
import { Snapshots } from "./snapshots.ts";
import type { AnyEntity } from "./table.ts";
import { Tasks } from "./tasks.ts";
import { Watchers } from "./watchers.ts";
import { World, type ChangeSet, type UndoRecord } from "./world.ts";
import type { Writer } from "./writers/writer.ts";

/** One update that stood. */
export interface Commit extends ChangeSet {
  /** Absent if no tick was run. */
  readonly dt: number | undefined;
  /** As they reached the queue. They must not be changed. */
  readonly outside: readonly StoreEvent[];
  /** All that were processed. */
  readonly events: StoreEvent[];
  /** The update had run before, so it starts no effect. */
  readonly isReplay: boolean;
  readonly ticket: Ticket | undefined;
}

/**
 * How the rest of the engine follows a store. Observers are called before any listener, and
 * must neither throw nor send events.
 */
export interface Observer {
  /** Commits carry an undo record while any observer wants one. */
  readonly wantsUndo?: boolean;
  commit?(commit: Commit): void;
  /** The state changed other than by an update: it was `replaced`, or undo records were applied. */
  jump?(how: "replaced" | "reverted"): void;
  /** A type or the systems were swapped. */
  redefine?(): void;
}

const NO_EVENTS: readonly StoreEvent[] = [];

/** The one way in which a store's state changes: updates, and jumps between committed states. */
export class Kernel {
  readonly isEager: boolean;
  readonly world: World;
  readonly snapshots: Snapshots;
  readonly rules: Rules;
  readonly tasks: Tasks;
  readonly watchers: Watchers;
  readonly listeners: Listeners;
  readonly asyncHandlers: AsyncHandlers;
  readonly api: WritableApi;
  /** The outside events that wait for the next update. */
  waiting: StoreEvent[] = [];
  /** A handler may be running. */
  isRunning = false;
  private observers: readonly Observer[] = [];
  private wantsUndo = false;
  /** What `reset` returns to. */
  private origin!: { entities: () => AnyEntity[]; counters: CounterValues };
  private readonly queue = new Queue();
  private readonly dispatcher: Dispatcher;

  constructor(settings: Settings, writer: Writer, generate: Generate) {
    this.isEager = settings.isEager;
    this.world = new World(writer, new Counters(settings.seed));
    this.snapshots = new Snapshots(this.world);
    this.tasks = new Tasks(settings.onError);
    this.asyncHandlers = new AsyncHandlers(this.world, this.tasks);
    this.rules = new Rules(this.world.directory, this.asyncHandlers.tame, generate);
    this.api = Object.assign(createApi(this), { [KERNEL]: this });
    this.watchers = new Watchers(this.world, this.snapshots);
    this.listeners = new Listeners(this.watchers, this.tasks, this.api);
    const isRunning = (): boolean => this.isRunning;
    this.dispatcher = new Dispatcher(this.world, this.rules, this.snapshots, this.api, isRunning);
  }

  observe(observer: Observer): () => void {
    const set = (observers: readonly Observer[]): void => {
      this.observers = observers;
      this.wantsUndo = observers.some((each) => each.wantsUndo);
    };
    set([...this.observers, observer]);
    return () => set(this.observers.filter((each) => each !== observer));
  }

  /** The end of the middleware chain. */
  enqueue(event: unknown): StoreEvent {
    checkEvent(event);
    if (this.isRunning) {
      this.queue.raise(copyEvent(event));
    } else {
      if (this.isEager) this.listeners.checkDepth();
      this.waiting.push(copyEvent(event));
      if (this.isEager) this.update(undefined);
    }
    return event;
  }

  update(dt: number | undefined): StoreEvent[] {
    this.checkIdle("update");
    checkDt(dt);
    const outside = this.waiting.length > 0 ? this.waiting : NO_EVENTS;
    if (outside !== NO_EVENTS) this.waiting = [];
    let commit: Commit;
    try {
      commit = this.attempt(outside, dt, false);
    } catch (error) {
      const dropped = new Set((error as UpdateError).dropped);
      this.waiting = outside.filter((event) => !dropped.has(event));
      throw error;
    }
    this.publish(commit, commit.events);
    return commit.events;
  }

  /** Runs an update again, from its outside events. The waiting events go on waiting. */
  replay(outside: readonly StoreEvent[], dt: number | undefined): Commit {
    this.checkIdle("replay");
    const commit = this.attempt(outside, dt, true);
    this.publish(commit, NO_EVENTS);
    return commit;
  }

  /** Runs `create` for the first entities, and then all that it raises. */
  start(): void {
    const commit = this.attempt(NO_EVENTS, undefined, false, () => {
      for (const slot of this.world.directory.slots()) {
        this.api.event = { type: "create", payload: slot.id };
        this.dispatcher.created(slot);
      }
    });
    const entities = this.world.writer.keep(this.world.directory.slots());
    this.origin = { entities, counters: this.world.counters.read() };
    this.publish(commit, commit.events);
  }

  reset(): void {
    this.checkIdle("reset");
    this.restart(this.origin.entities(), this.origin.counters);
  }

  /** Like `replace`, but nothing of the present carries over: no waiting event, no async handler. */
  restart(entities: readonly AnyEntity[], counters: CounterValues): void {
    this.listeners.hold(() => {
      this.replace(entities, counters);
      this.waiting = [];
      this.asyncHandlers.voidAll();
    });
  }

  /** Makes the entities, and the counters if given, exactly these. A refused value changes nothing. */
  replace(entities: readonly AnyEntity[], counters?: CounterValues): void {
    try {
      this.world.replace(entities);
      if (counters) this.world.counters.write(counters);
      this.world.commit(false);
    } catch (error) {
      this.world.rollback();
      throw error;
    }
    this.jumped("replaced");
  }

  /** Applies undo records in the order given, and returns the record that redoes each. */
  revert(records: readonly UndoRecord[]): UndoRecord[] {
    const redo = this.world.revert(records);
    this.jumped("reverted");
    return redo;
  }

  redefine(types: readonly (readonly [string, unknown])[], systems?: readonly unknown[]): void {
    this.rules.define(types, systems);
    this.snapshots.invalidate();
    for (const observer of this.observers) observer.redefine?.();
  }

  /** Whether any event waits behind the one being handled. */
  hasQueuedEvents(): boolean {
    return !this.queue.isEmpty();
  }

  checkIdle(action: string): void {
    if (this.isRunning) {
      throw new Error(`A handler cannot call ${action}. Send an event, or call it from an effect.`);
    }
    this.listeners.checkDepth();
  }

  /** Commits the update whole, or undoes it and throws. */
  private attempt(
    outside: readonly StoreEvent[],
    dt: number | undefined,
    isReplay: boolean,
    prelude?: () => void,
  ): Commit {
    const { queue, world, api } = this;
    let isHandling = false;
    this.isRunning = true;
    this.asyncHandlers.begin();
    try {
      if (outside.length > MAX_EVENTS) {
        throw new RangeError(`More than ${MAX_EVENTS} events were sent in one update. Send fewer.`);
      }
      queue.open(outside);
      isHandling = true;
      prelude?.();
      this.drain();
      if (dt !== undefined) {
        queue.push({ type: "update", payload: dt }, NO_ROOT, 1);
        this.drain();
        world.counters.tick++;
      }
      isHandling = false;
      const { added, removed, changed, undo } = world.commit(this.wantsUndo);
      const ticket = this.asyncHandlers.end(isReplay);
      return { added, removed, changed, undo, dt, outside, events: queue.events, isReplay, ticket };
    } catch (error) {
      world.rollback();
      this.asyncHandlers.end(true);
      this.snapshots.forgetLast();
      if (!isHandling) throw new UpdateError(messageOf(error), error, [...outside]);
      throw eventFailure(api.event, error, queue.root === NO_ROOT ? [] : [outside[queue.root]]);
    } finally {
      this.isRunning = false;
      api.event = undefined!;
      api.tick = world.counters.tick;
    }
  }

  private drain(): void {
    for (let event; (event = this.queue.shift());) {
      this.api.event = event;
      this.dispatcher.deliver(event);
      if (this.queue.overflow) throw this.queue.overflow;
    }
  }

  private publish(commit: Commit, effectsFor: readonly StoreEvent[]): void {
    const changed = commit.changed.length + commit.added.length + commit.removed.length > 0;
    if (changed) this.snapshots.invalidate();
    for (const observer of this.observers) observer.commit?.(commit);
    this.listeners.publish(changed, commit, effectsFor);
  }

  private jumped(how: "replaced" | "reverted"): void {
    this.api.tick = this.world.counters.tick;
    this.snapshots.invalidate();
    for (const observer of this.observers) observer.jump?.(how);
    this.listeners.publish(true, undefined, NO_EVENTS);
  }
}

function checkDt(dt: unknown): void {
  if (dt === undefined || (Number.isFinite(dt) && (dt as number) >= 0)) return;
  throw invalid("dt must be a finite number of seconds, 0 or more", dt, "Try update(1 / 60).");
}

export const KERNEL = Symbol.for("escapement.kernel");

/** The inside of a store, from the store or its `api`, for the rest of the engine. */
export function kernelOf(store: unknown): Kernel {
  const kernel = (store as { [KERNEL]?: Kernel } | undefined)?.[KERNEL];
  if (!kernel) throw invalid("A store is needed", store, "Pass what createStore returned.");
  return kernel;
}
