import { invalid, messageOf } from "../data/describe.ts";
import { sameItems } from "../data/equal.ts";
import { createApi, type WritableApi } from "./dispatch/api.ts";
import { AsyncHandlers } from "./dispatch/async-handlers.ts";
import type { StoreEvent } from "./contract.ts";
import { Counters, type CounterValues } from "./state/counters.ts";
import { Dispatcher } from "./dispatch/dispatcher.ts";
import { checkEvent, copyEvent } from "./intake/event.ts";
import { UpdateError, eventFailure } from "./dispatch/failure.ts";
import type { Generate } from "./generate.ts";
import type { Driver } from "./seam/driver.ts";
import type { Commit, Observer } from "./seam/observer.ts";
import { Listeners } from "./publish/listeners.ts";
import type { Settings } from "./options.ts";
import { MAX_EVENTS, NO_ROOT, Queue } from "./intake/queue.ts";
import { Rules } from "./dispatch/rules.ts";
import { Snapshots } from "./state/snapshots.ts";
import type { AnyEntity, EntityHandle } from "./state/table.ts";
import { Subscriptions } from "./publish/subscriptions.ts";
import { Tasks } from "./publish/tasks.ts";
import { Watchers } from "./publish/watchers.ts";
import { World, type Checkpoint, type UndoRecord } from "./state/world.ts";
import type { Writer } from "./commit/writer.ts";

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
  driver: Driver | undefined;
  readonly queue = new Queue();
  readonly #caches = new Map<unknown, unknown>();
  #starters: (() => void)[] | undefined = [];
  readonly #observers = new Subscriptions<Observer>();
  /** How many observers want undo records. */
  #undoers = 0;
  /** What `reset` returns to. If `create` was async, that is the state before it. */
  #origin!: Checkpoint & { isCreated: boolean };
  readonly dispatcher: Dispatcher;

  constructor(settings: Settings, writer: Writer, generate: Generate) {
    this.isEager = settings.isEager;
    this.world = new World(writer, new Counters(settings.seed));
    this.snapshots = new Snapshots(this.world);
    this.tasks = new Tasks(settings.onError);
    this.asyncHandlers = new AsyncHandlers(this.world, this.tasks);
    this.rules = new Rules(this.world.index, this.asyncHandlers.wrapAsync, generate);
    this.api = Object.assign(createApi(this), { [KERNEL]: this });
    this.watchers = new Watchers(this.world, this.snapshots);
    this.listeners = new Listeners(this.watchers, this.tasks, this.api);
    const isRunning = (): boolean => this.isRunning;
    this.dispatcher = new Dispatcher(this.world, this.rules, this.snapshots, this.api, isRunning);
  }

  observe(observer: Observer): () => void {
    const remove = this.#observers.add(observer);
    if (observer.wantsUndo) this.#undoers++;
    return () => {
      if (remove() && observer.wantsUndo) this.#undoers--;
    };
  }

  /** What some other part of the engine keeps once for each store. */
  cache<T>(key: unknown, make: () => T): T {
    if (!this.#caches.has(key)) this.#caches.set(key, make());
    return this.#caches.get(key) as T;
  }

  /** For a middleware that needs the store as `createStore` returns it. */
  whenStarted(work: () => void): void {
    if (this.#starters) this.#starters.push(work);
    else work();
  }

  /** The end of the middleware chain. */
  enqueue(event: unknown): StoreEvent {
    checkEvent(event);
    const copy = copyEvent(event);
    if (this.isRunning) {
      this.queue.raise(copy);
      for (const observer of this.#observers.list) observer.raise?.(copy);
      return event;
    }
    if (this.isEager) this.listeners.checkDepth();
    for (const observer of this.#observers.list) observer.queue?.(copy);
    if (this.driver) {
      this.driver.enqueue(copy);
      return event;
    }
    this.waiting.push(copy);
    if (this.isEager) this.update(undefined);
    return event;
  }

  drop(events: readonly StoreEvent[], error: unknown): void {
    for (const observer of this.#observers.list) observer.drop?.(events, error);
  }

  update(dt: number | undefined): StoreEvent[] {
    this.checkIdle("update");
    checkDt(dt);
    if (this.driver) return this.driver.update(dt);
    const outside = this.waiting.length > 0 ? this.waiting : NO_EVENTS;
    if (outside !== NO_EVENTS) this.waiting = [];
    let commit: Commit<EntityHandle>;
    try {
      commit = this.attempt(outside, dt, false);
    } catch (error) {
      const dropped = new Set((error as UpdateError).dropped);
      this.waiting = outside.filter((event) => !dropped.has(event));
      this.drop([...dropped], error);
      throw error;
    }
    this.publish(commit, commit.events);
    return commit.events;
  }

  /** Runs an update again, from its outside events. The waiting events go on waiting. */
  replay(outside: readonly StoreEvent[], dt: number | undefined): Commit<EntityHandle> {
    this.checkIdle("replay");
    const commit = this.attempt(outside, dt, true);
    this.publish(commit, NO_EVENTS);
    return commit;
  }

  /** Runs `create` for the first entities, and then all that it raises. */
  start(): void {
    const before = this.rules.recipientsOf("create") && this.world.checkpoint();
    const commit = this.#create();
    this.#origin =
      before && commit.token
        ? { ...before, isCreated: false }
        : { ...this.world.checkpoint(), isCreated: true };
    this.publish(commit, commit.events);
    const starters = this.#starters!;
    this.#starters = undefined;
    for (const work of starters) work();
  }

  reset(): void {
    this.checkJump("reset");
    this.listeners.hold(() => {
      this.restart(this.#origin.entities(), this.#origin.counters);
      if (this.#origin.isCreated) return;
      this.#create();
      this.#jumped("replaced");
    });
  }

  /** Like `replace`, but nothing of the present carries over: no waiting event, no async handler. */
  restart(entities: readonly AnyEntity[], counters: CounterValues): void {
    this.listeners.hold(() => {
      this.replace(entities, counters);
      this.drop(this.waiting.splice(0), undefined);
      this.asyncHandlers.cancelAll();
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
    this.#jumped("replaced");
  }

  /** Applies undo records in the order given, and returns the record that redoes each. */
  revert(records: readonly UndoRecord[]): UndoRecord[] {
    const redo = this.world.revert(records);
    this.#jumped("reverted");
    return redo;
  }

  redefine(types: readonly (readonly [string, unknown])[], systems?: readonly unknown[]): void {
    const { index } = this.world;
    const mayReorder = systems !== undefined || types.some(([type]) => index.findTable(type)?.size);
    const order = (): unknown[] =>
      mayReorder ? index.tables().filter(({ size }) => size > 0) : [];
    const before = order();
    this.rules.define(types, systems);
    const tables = systems ? index.tables() : types.map(([type]) => index.tableFor(type));
    for (const table of tables) this.world.seal(table, this.rules.sealingOf(table.type));
    this.snapshots.invalidate();
    for (const observer of this.#observers.list) observer.redefine?.();
    if (!sameItems(before, order())) this.listeners.publish(true, undefined, NO_EVENTS);
  }

  /** Gives up an undo record. Its memory is reused, unless someone else may hold it too. */
  recycle(record: UndoRecord): void {
    if (this.#undoers === 1) this.world.writer.recycle(record.edits);
  }

  /** Refuses to replace or rewind the state when that is not allowed. */
  checkJump(action: string): void {
    this.checkIdle(action);
    if (this.driver?.forbidsJumps) {
      throw new Error(`Cannot use ${action}: ${this.driver.forbidsJumps}`);
    }
  }

  checkIdle(action: string): void {
    if (this.isRunning) {
      throw new Error(`A handler cannot call ${action}. Send an event, or call it from an effect.`);
    }
    this.listeners.checkDepth();
  }

  /** Commits the update whole, or undoes it and throws. `publish` or `retract` must follow. */
  attempt(
    outside: readonly StoreEvent[],
    dt: number | undefined,
    isReplay: boolean,
    prelude?: () => void,
  ): Commit<EntityHandle> {
    const { queue, world, api } = this;
    let isHandling = false;
    this.isRunning = true;
    this.asyncHandlers.begin();
    world.writer.begin();
    this.snapshots.forgetLast();
    try {
      if (outside.length > MAX_EVENTS) {
        throw new RangeError(`More than ${MAX_EVENTS} events were sent in one update. Send fewer.`);
      }
      queue.open(outside, this.#undoers > 0 || isReplay);
      isHandling = true;
      prelude?.();
      this.#drain();
      if (dt !== undefined) {
        queue.push({ type: "update", payload: dt }, NO_ROOT, 1);
        this.#drain();
        world.counters.tick++;
      }
      isHandling = false;
      for (const observer of this.#observers.list) observer.beforeCommit?.(world.writer.pending);
      const { added, removed, changed, undo } = world.commit(this.#undoers > 0);
      const token = this.asyncHandlers.end(isReplay);
      return { added, removed, changed, undo, dt, outside, events: queue.events, isReplay, token };
    } catch (error) {
      world.rollback();
      this.asyncHandlers.end(true);
      this.snapshots.forgetLast();
      if (!isHandling) throw new UpdateError(messageOf(error), error, [...outside]);
      const dropped = queue.root === NO_ROOT ? [] : [outside[queue.root]];
      const sealing = world.index.tables().find((table) => table.sealing)?.sealing;
      throw eventFailure(api.event, error, dropped, sealing);
    } finally {
      this.isRunning = false;
      api.event = undefined!;
      api.tick = world.counters.tick;
    }
  }

  #create(): Commit<EntityHandle> {
    return this.attempt(NO_EVENTS, undefined, false, () => {
      for (const handle of this.world.index.handles()) {
        this.world.unseal(handle);
        this.api.event = { type: "create", payload: handle.id };
        this.dispatcher.created(handle);
      }
    });
  }

  #drain(): void {
    for (let event = this.queue.shift(); event; event = this.queue.shift()) {
      this.api.event = event;
      this.dispatcher.deliver(event);
      if (this.queue.overflow) throw this.queue.overflow;
    }
  }

  /** Takes back an attempt that nobody has heard of. It needs its undo record. */
  retract({ undo, token }: Commit): void {
    this.world.revert([undo!]);
    if (token) token.isCancelled = true;
    this.api.tick = this.world.counters.tick;
    this.snapshots.invalidate();
  }

  publish(commit: Commit<EntityHandle>, effectsFor: readonly StoreEvent[]): void {
    const changed = commit.changed.length + commit.added.length + commit.removed.length > 0;
    if (changed) this.snapshots.invalidate();
    for (const observer of this.#observers.list) observer.commit?.(commit);
    this.listeners.publish(changed, commit, effectsFor);
  }

  #jumped(how: "replaced" | "reverted"): void {
    this.api.tick = this.world.counters.tick;
    this.snapshots.invalidate();
    for (const observer of this.#observers.list) observer.jump?.(how);
    this.listeners.publish(true, undefined, NO_EVENTS);
  }
}

function checkDt(dt: unknown): void {
  if (dt === undefined || (Number.isFinite(dt) && (dt as number) >= 0)) return;
  throw invalid("dt must be a finite number of seconds, 0 or more", dt, "Try update(1 / 60).");
}

export const KERNEL = Symbol.for("escapement.kernel");

/** The inside of a store, from the store or its `api`. Other folders go through `seam/`. */
export function kernelOf(store: unknown): Kernel {
  const kernel = (store as { [KERNEL]?: Kernel } | undefined)?.[KERNEL];
  if (!kernel) throw invalid("A store is needed", store, "Pass what createStore returned.");
  return kernel;
}
