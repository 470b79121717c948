import { Hasher } from "../../data/hash.ts";
import type { CounterValues } from "./counters.ts";
import { UNFROZEN, type AnyEntity, type EntityHandle } from "./table.ts";
import type { World } from "./world.ts";

export type Snapshot = Readonly<Record<string, AnyEntity>>;

/** In a room, a client's own entity. */
export function isLocal(entity: AnyEntity): boolean {
  return entity.local === true;
}

/** What `store.hash()` gives for that state. */
export function hashOf(
  entities: readonly AnyEntity[],
  counters: CounterValues,
  skipsLocal: boolean,
): string {
  const hasher = new Hasher().add(counters);
  for (const entity of entities) if (!skipsLocal || !isLocal(entity)) hasher.add(entity);
  return hasher.digest();
}

/** Frozen views of the last commit, built when they are asked for. */
export class Snapshots {
  /** In a room, hashes leave a client's own entities out. */
  skipsLocal = false;
  readonly #world: World;
  #root: Snapshot | undefined;
  #stale = true;
  /** The handles whose snapshot in `root` holds typed arrays. */
  #unfrozen: EntityHandle[] = [];
  // A thousand chasers ask for one player in a row. The last answer costs them no look-up.
  #lastId: string | undefined;
  #lastEntity: AnyEntity | undefined;

  constructor(world: World) {
    this.#world = world;
  }

  /** Call when the committed entities or their order have changed. */
  invalidate(): void {
    this.#stale = true;
    this.forgetLast();
  }

  /** Call when an entity comes or goes within an update. */
  forgetLast(): void {
    this.#lastId = this.#lastEntity = undefined;
  }

  entity(id: string): AnyEntity | undefined {
    return id === this.#lastId ? this.#lastEntity : this.#lookUp(id);
  }

  state(): Snapshot {
    if (!this.#stale && this.#unfrozen.every(this.#isIntact)) return this.#root!;
    const { writer } = this.#world;
    this.#unfrozen = [];
    const root: Record<string, AnyEntity> = {};
    let same = this.#root !== undefined;
    for (const handle of this.#world.committedHandles()) {
      const entity = writer.snapshot(handle);
      root[handle.id] = entity;
      if (handle.flags & UNFROZEN) this.#unfrozen.push(handle);
      same &&= this.#root![handle.id] === entity;
    }
    if (!same || !sameOrder(root, this.#root!)) this.#root = Object.freeze(root);
    this.#stale = false;
    return this.#root!;
  }

  /** The committed entities in running order, to read and not to keep. No snapshot is built. */
  list(): AnyEntity[] {
    return this.#world.committedHandles().map((handle) => this.#world.writer.read(handle));
  }

  hash(skipsLocal = this.skipsLocal): string {
    return hashOf(this.list(), this.#world.committedCounters(), skipsLocal);
  }

  #lookUp(id: string): AnyEntity | undefined {
    const handle = this.#world.committed(id);
    if (!handle) return undefined;
    const entity = this.#world.writer.snapshot(handle);
    if (handle.flags & UNFROZEN) return entity;
    this.#lastId = id;
    this.#lastEntity = entity;
    return entity;
  }

  readonly #isIntact = (handle: EntityHandle): boolean =>
    this.#world.writer.snapshot(handle) === this.#root![handle.id];
}

function sameOrder(a: Snapshot, b: Snapshot): boolean {
  const [x, y] = [Object.keys(a), Object.keys(b)];
  return x.length === y.length && x.every((id, index) => id === y[index]);
}
