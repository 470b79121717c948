import { weigh } from "../../data/weigh.ts";
import type { StoreEvent } from "../contract.ts";
import { kernelOf, type Kernel } from "../kernel.ts";
import type { CounterValues } from "../state/counters.ts";
import type { AnyEntity, EntityHandle } from "../state/table.ts";
import type { UndoRecord } from "../state/world.ts";
import type { Driver } from "./driver.ts";
import { createEditor, type StateEditor } from "./editor.ts";
import type { Commit } from "./observer.ts";

/** The control of a store, from the store or its `api`. */
export function controlOf(store: unknown): UpdateControl {
  const kernel = kernelOf(store);
  return kernel.cache(UpdateControl, () => new UpdateControl(kernel));
}

/** Steers a store: runs updates in parts, runs them again, and jumps between committed states. */
export class UpdateControl {
  readonly #kernel: Kernel;

  constructor(kernel: Kernel) {
    this.#kernel = kernel;
  }

  get isEager(): boolean {
    return this.#kernel.isEager;
  }

  get driver(): Driver | undefined {
    return this.#kernel.driver;
  }

  set driver(driver: Driver | undefined) {
    this.#kernel.driver = driver;
  }

  /** From now on hashes leave local entities out, as a room needs. */
  skipLocalInHashes(): void {
    this.#kernel.snapshots.skipsLocal = true;
  }

  /** Throws if a handler is running. `action` is what the user called. */
  checkIdle(action: string): void {
    this.#kernel.checkIdle(action);
  }

  /** Also throws if the driver forbids jumps. */
  checkJump(action: string): void {
    this.#kernel.checkJump(action);
  }

  /** Runs several commits and jumps as one, as far as listeners can tell. */
  batch<T>(work: () => T): T {
    return this.#kernel.listeners.hold(work);
  }

  // Outside events

  /** Runs the waiting events, if there are any, in an update with no tick. */
  flush(): void {
    if (this.#kernel.waiting.length > 0) this.#kernel.update(undefined);
  }

  /** Removes the waiting events, and returns them. */
  takeWaiting(): StoreEvent[] {
    return this.#kernel.waiting.splice(0);
  }

  /** Lets events that have passed the middlewares wait for the next update. */
  addWaiting(events: readonly StoreEvent[]): void {
    for (const event of events) this.#kernel.waiting.push(event);
  }

  /** Tells observers that these events will never be committed. */
  drop(events: readonly StoreEvent[], error?: unknown): void {
    this.#kernel.drop(events, error);
  }

  // Updates

  /** Commits an update whole, or undoes it and throws. `publish` or `retract` must follow. */
  attempt(outside: readonly StoreEvent[], dt: number | undefined, isReplay: boolean): Commit {
    return this.#kernel.attempt(outside, dt, isReplay);
  }

  /** Like `attempt`, for an update that only `work` makes. The events that it raises are discarded. */
  attemptEdit(work: (editor: StateEditor) => void): Commit {
    const kernel = this.#kernel;
    return kernel.attempt([], undefined, true, () => {
      work(createEditor(kernel));
      kernel.queue.open([]);
    });
  }

  /** Which outside event caused the last attempt's event at that index, or else `NO_ROOT`. */
  rootOf(index: number): number {
    return this.#kernel.queue.rootOf(index);
  }

  /** Tells observers and listeners of an attempt, and runs the effects of the given events. */
  publish(commit: Commit, effectsFor: readonly StoreEvent[]): void {
    this.#kernel.publish(commit as Commit<EntityHandle>, effectsFor);
  }

  /** Takes back an attempt that nobody has heard of. Some observer must want undo records. */
  retract(commit: Commit): void {
    this.#kernel.retract(commit);
  }

  /** Runs an update again and publishes it, with no effects. The waiting events go on waiting. */
  replay(outside: readonly StoreEvent[], dt: number | undefined): Commit {
    return this.#kernel.replay(outside, dt);
  }

  // Jumps

  /** Makes the entities, and the counters if given, exactly these. A refused value changes nothing. */
  replace(entities: readonly AnyEntity[], counters?: CounterValues): void {
    this.#kernel.replace(entities, counters);
  }

  /** Like `replace`, but it also drops the waiting events and cancels the async handlers. */
  restart(entities: readonly AnyEntity[], counters: CounterValues): void {
    this.#kernel.restart(entities, counters);
  }

  /** What the async handlers that are running now send later is dropped. */
  cancelAsyncHandlers(): void {
    this.#kernel.asyncHandlers.cancelAll();
  }

  /** Applies undo records in the order given, and returns the record that redoes each. */
  revert(records: readonly UndoRecord[]): UndoRecord[] {
    return this.#kernel.revert(records);
  }

  /** Roughly how much memory an undo record holds. */
  weigh({ added, removed, edits }: UndoRecord): number {
    const { writer } = this.#kernel.world;
    let bytes = 400 + edits.bytes;
    for (const handle of [...added, ...removed]) bytes += 230 + weigh(writer.read(handle));
    for (const [handle, old] of edits.previous()) bytes += weigh(old, writer.read(handle));
    return bytes;
  }

  /** Gives up an undo record, so that its memory can be reused. */
  recycle(record: UndoRecord): void {
    this.#kernel.recycle(record);
  }
}
