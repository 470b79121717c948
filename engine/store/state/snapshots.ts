import { Hasher } from "../../data/hash.ts";
import type { AnyEntity } from "./table.ts";
import type { World } from "./world.ts";

export type Snapshot = Readonly<Record<string, AnyEntity>>;

/** In a room, a client's own entity. */
export function isLocal(entity: AnyEntity): boolean {
  return entity.local === true;
}

/** Frozen views of the last commit, built when they are asked for. */
export class Snapshots {
  /** In a room, hashes leave a client's own entities out. */
  skipsLocal = false;
  readonly #world: World;
  #root: Snapshot | undefined;
  #stale = true;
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
    if (!this.#stale) return this.#root!;
    const { writer } = this.#world;
    const root: Record<string, AnyEntity> = {};
    let same = this.#root !== undefined;
    for (const handle of this.#world.committedHandles()) {
      const entity = writer.snapshot(handle);
      root[handle.id] = entity;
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
    const hasher = new Hasher().add(this.#world.committedCounters());
    for (const entity of this.list()) if (!skipsLocal || !isLocal(entity)) hasher.add(entity);
    return hasher.digest();
  }

  #lookUp(id: string): AnyEntity | undefined {
    const handle = this.#world.committed(id);
    if (!handle) return undefined;
    this.#lastId = id;
    this.#lastEntity = this.#world.writer.snapshot(handle);
    return this.#lastEntity;
  }
}

function sameOrder(a: Snapshot, b: Snapshot): boolean {
  const [x, y] = [Object.keys(a), Object.keys(b)];
  return x.length === y.length && x.every((id, index) => id === y[index]);
}
