/** An entity as the engine sees it. */
export interface AnyEntity {
  id: string;
  type: string;
  [field: string]: unknown;
}

/** Stands for one entity, from its add or morph to its remove or morph. It is what other folders see of a handle. */
export interface EntityRef {
  readonly id: string;
  readonly type: string;
}

/** Stands for the entities of one type. It is what other folders see of a table. */
export interface TypeRef {
  readonly type: string;
  /** Grows when its entities, or their sets of fields, change. */
  readonly version: number;
}

/** The entity is in the world. */
export const PRESENT = 1;
/** The handle is in its table's list, where it stays a while after it has left the world. */
const LISTED = 2;
/** `snapshot` is older than the last commit. */
export const STALE = 4;
/** The entity was handed out by itself in this update. */
export const TAKEN = 8;
/** `snapshot` holds typed arrays, which a reader can write. It must be asked for at each read. */
export const UNFROZEN = 16;

/**
 * One entity's stay in one type, from its add or morph to its remove or morph.
 * There is one per entity, so it is kept small: booleans share `flags`.
 */
export class EntityHandle implements EntityRef {
  readonly id: string;
  /** Replaced only if the table was dropped while the handle was out of the world. */
  table: Table;
  /** Orders the handles of a table. */
  readonly rank: number;
  flags = STALE;
  /** The newest snapshot that was asked for. */
  snapshot: AnyEntity | undefined = undefined;
  /** `home` and `row` belong to the writer: where it keeps the committed value. */
  home: unknown = undefined;
  row = -1;

  constructor(id: string, table: Table, rank: number) {
    this.id = id;
    this.table = table;
    this.rank = rank;
  }

  get type(): string {
    return this.table.type;
  }
}

/** What `sealed` brings along under `SEALING`, so that a game without it does not download it. */
export interface Sealing {
  seal(live: AnyEntity): void;
  /** Throws unless an entity's fields are still those that it had. */
  check(id: string, now: readonly string[], fields: readonly string[]): void;
  /** What to add to the message of a refused write. */
  explain(message: string): string;
}

export const SEALING = Symbol.for("escapement.sealing");

export const UNDEFINED_TYPE = 1e9;

/** The entities of one type, in running order. Adding and removing take constant time. */
export class Table {
  readonly type: string;
  /** The type's place among those that have a definition. The others come last, by name. */
  place = UNDEFINED_TYPE;
  /** With this, its entities keep the fields that they were created with. */
  sealing: Sealing | undefined = undefined;
  /** It belongs to the writer. */
  home: unknown = undefined;
  /** It stood empty, and the index has let go of it. */
  isDropped = false;
  size = 0;
  /** Grows when the members, their live objects or their sets of fields change. */
  version = 0;
  readonly #list: EntityHandle[] = [];
  #sorted = true;

  constructor(type: string) {
    this.type = type;
  }

  insert(handle: EntityHandle): void {
    if (!(handle.flags & LISTED)) {
      const last = this.#list.at(-1);
      if (last && last.rank > handle.rank) this.#sorted = false;
      this.#list.push(handle);
    }
    handle.flags |= PRESENT | LISTED;
    this.size++;
    this.version++;
  }

  delete(handle: EntityHandle): void {
    handle.flags &= ~PRESENT;
    this.size--;
    this.version++;
    if (this.#list.length > 2 * this.size + 32) this.#compact();
  }

  /** Good until the next insert or delete. */
  handles(): readonly EntityHandle[] {
    if (this.#list.length > this.size) this.#compact();
    if (!this.#sorted) this.#list.sort((a, b) => a.rank - b.rank);
    this.#sorted = true;
    return this.#list;
  }

  #compact(): void {
    let kept = 0;
    for (const handle of this.#list) {
      if (handle.flags & PRESENT) this.#list[kept++] = handle;
      else handle.flags &= ~LISTED;
    }
    this.#list.length = kept;
  }
}

export function byRunningOrder(first: EntityRef, second: EntityRef): number {
  const a = first as EntityHandle;
  const b = second as EntityHandle;
  return byTypeOrder(a.table, b.table) || a.rank - b.rank;
}

export function byTypeOrder(a: Table, b: Table): number {
  if (a === b) return 0;
  return a.place - b.place || (a.type < b.type ? -1 : 1);
}
