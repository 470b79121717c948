import type { Handler } from "../dispatch/behaviours.ts";
import { KERNEL, kernelOf, type Kernel } from "../kernel.ts";
import type { AnyEntity, EntityHandle, EntityRef } from "../state/table.ts";

/** Past this many, a store gives no more warnings. */
const MAX_WARNINGS = 100;

/** Whether it is a store or its `api`. */
export function isStore(value: object): boolean {
  return KERNEL in value;
}

/** The services of a store, from the store or its `api`. */
export function servicesOf(store: unknown): Services {
  const kernel = kernelOf(store);
  return kernel.cache(Services, () => new Services(kernel));
}

/** What a ready-made behaviour, system or widget may ask of the store that runs it. */
export class Services {
  readonly #kernel: Kernel;
  readonly #warned = new Set<string>();

  constructor(kernel: Kernel) {
    this.#kernel = kernel;
  }

  /** Whether an update is under way. */
  get isRunning(): boolean {
    return this.#kernel.isRunning;
  }

  /** Whether any event waits behind the one being handled. */
  get hasQueuedEvents(): boolean {
    return !this.#kernel.queue.isEmpty();
  }

  /** Whose handler is running, as the start of a sentence. Only development keeps track of that. */
  get caller(): string {
    return this.#kernel.dispatcher.describeCaller();
  }

  /** The live entity in an update, and otherwise its snapshot. */
  entity(id: string): AnyEntity | undefined {
    const { world, isRunning } = this.#kernel;
    const handle = world.index.find(id);
    return handle && (isRunning ? world.writer.take(handle) : world.writer.snapshot(handle));
  }

  /** The live entity, to write to. Only in an update. */
  take(ref: EntityRef): AnyEntity {
    return this.#kernel.world.writer.take(ref as EntityHandle);
  }

  /** Takes a field from a live entity. A sealed one keeps it, as `undefined`. */
  unset(entity: { id: string }, field: string): void {
    const fields = entity as Record<string, unknown>;
    if (!this.#kernel.world.index.find(entity.id)?.table.sealing) delete fields[field];
    else if (Object.hasOwn(fields, field)) fields[field] = undefined;
  }

  /** Logs a likely mistake, once for each `key`. */
  warn(key: string, message: () => string): void {
    if (this.#warned.has(key) || this.#warned.size >= MAX_WARNINGS) return;
    this.#warned.add(key);
    console.warn(`Escapement: ${message()}`);
  }

  /** What is kept once for each store. It is no state, so no result may depend on its history. */
  cache<T>(key: unknown, make: () => T): T {
    return this.#kernel.cache(key, make);
  }

  /** Passes an error to the store's `onError`. */
  report(error: unknown): void {
    this.#kernel.tasks.report(error);
  }

  /** Runs `work`, and reports what goes wrong in it. `store.settled()` waits for a promise from it. */
  guard(work: () => unknown): void {
    this.#kernel.tasks.guard(work);
  }

  /** Whether any type or system handles events of that name. */
  handles(name: string): boolean {
    return this.#kernel.rules.recipientsOf(name) !== undefined;
  }

  /** The names of the events that some type or system handles. */
  handledNames(): Iterable<string> {
    return this.#kernel.rules.handledNames();
  }

  /** The event names and types that have an effect. */
  effectNames(): Iterable<string> {
    return this.#kernel.listeners.effectNames();
  }

  systems(): readonly object[] {
    return this.#kernel.rules.systems as object[];
  }

  /** The behaviours that a type was given, in one list. */
  behavioursOf(type: string): unknown[] {
    return this.#kernel.rules.behavioursOf(type);
  }

  /** Lets an async handler that the store does not see itself go on after its update. */
  wrapAsync(handler: Handler): Handler {
    return this.#kernel.asyncHandlers.wrapAsync(handler);
  }

  /** `store.setType`, for code that has only the `api`. */
  defineType(name: string, definition: unknown): void {
    this.#kernel.redefine([[name, definition]]);
  }

  /** Puts a behaviour beneath a type's own, unless it is there already. */
  underlay(name: string, behaviour: object): void {
    this.#kernel.rules.underlay(name, behaviour);
  }
}
