import { kernelOf, type Kernel } from "../kernel.ts";
import type { CounterValues } from "../state/counters.ts";
import type { Snapshots } from "../state/snapshots.ts";
import {
  PRESENT,
  type AnyEntity,
  type EntityHandle,
  type EntityRef,
  type Table,
  type TypeRef,
} from "../state/table.ts";
import type { Checkpoint, World } from "../state/world.ts";
import { TouchTracker } from "./tracker.ts";

/** The reader of a store, from the store or its `api`. */
export function readerOf(store: unknown): StateReader {
  const kernel = kernelOf(store);
  return kernel.cache(StateReader, () => new StateReader(kernel));
}

/** Reads a store's state, with no snapshot unless one is asked for. Nothing here changes the state. */
export class StateReader {
  readonly #world: World;
  readonly #snapshots: Snapshots;

  constructor({ world, snapshots }: Kernel) {
    this.#world = world;
    this.#snapshots = snapshots;
  }

  get tick(): number {
    return this.#world.counters.tick;
  }

  /** Grows when an update or a jump ends, whether it stood or failed. */
  get version(): number {
    return this.#world.steps;
  }

  /** Grows when an entity comes or goes, or the running order changes. */
  get membershipVersion(): number {
    return this.#world.index.version;
  }

  /** Whether `peek` gives the live entity itself. */
  get isInPlace(): boolean {
    return this.#world.writer.isInPlace;
  }

  /** Whether hashes leave local entities out, as they do in a room. */
  get skipsLocal(): boolean {
    return this.#snapshots.skipsLocal;
  }

  /** The counters of the last commit. */
  counters(): CounterValues {
    return this.#world.committedCounters();
  }

  /** The entity that has this id now, also in the middle of an update. */
  find(id: string): EntityRef | undefined {
    return this.#world.index.find(id);
  }

  isSealed(ref: EntityRef): boolean {
    return (ref as EntityHandle).table.sealing !== undefined;
  }

  isPresent(ref: EntityRef): boolean {
    return ((ref as EntityHandle).flags & PRESENT) !== 0;
  }

  /** The types that may have entities now, in running order. */
  types(): readonly TypeRef[] {
    return this.#world.index.tables();
  }

  /** The entities that a type has now, in running order. Good until one comes or goes. */
  refsOf(type: TypeRef): readonly EntityRef[] {
    return (type as Table).handles();
  }

  /** What a handler would see now, to read and not to keep. The entity must be in the world. */
  current(ref: EntityRef): AnyEntity {
    return this.#world.writer.current(ref as EntityHandle);
  }

  /** For a cache that lasts as long as the store. */
  trackTouches(): TouchTracker {
    return new TouchTracker(this.#world);
  }

  /** The entities of the last commit, in running order. */
  refs(): EntityRef[] {
    return this.#world.committedHandles();
  }

  /** Whether the committed value has the field. */
  has(ref: EntityRef, field: string): boolean {
    return this.#world.writer.has(ref as EntityHandle, field);
  }

  /** The committed value, to read and not to keep. The entity may have been removed. */
  read(ref: EntityRef): AnyEntity {
    return this.#world.writer.read(ref as EntityHandle);
  }

  /** The same at no cost, but only between updates and for an entity that is in the world. */
  peek(ref: EntityRef): AnyEntity {
    return this.#world.writer.peek(ref as EntityHandle);
  }

  /** The committed value, frozen. */
  snapshot(ref: EntityRef): AnyEntity {
    return this.#world.writer.snapshot(ref as EntityHandle);
  }

  /** Every committed value in running order, to read and not to keep. */
  readAll(): AnyEntity[] {
    return this.#snapshots.list();
  }

  hash(skipsLocal?: boolean): string {
    return this.#snapshots.hash(skipsLocal);
  }

  /** A compact copy of the whole state. Only between updates. */
  checkpoint(): Checkpoint {
    return this.#world.checkpoint();
  }
}
