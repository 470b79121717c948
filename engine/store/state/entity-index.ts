import { Table, type EntityHandle } from "./table.ts";

/** Finds handles by id and tables by type, and knows the running order. */
export class EntityIndex {
  /** Grows when any entity comes or goes, or the order of the types changes. */
  version = 0;
  #byId = new Map<string, EntityHandle | undefined>();
  #size = 0;
  readonly #byType = new Map<string, Table>();
  #defined: readonly string[] = [];
  #ordered: Table[] = [];

  find(id: string): EntityHandle | undefined {
    return this.#byId.get(id);
  }

  findTable(type: string): Table | undefined {
    return this.#byType.get(type);
  }

  tableFor(type: string): Table {
    let table = this.#byType.get(type);
    if (!table) {
      table = new Table(type);
      this.#byType.set(type, table);
      this.#sortTables();
    }
    return table;
  }

  /** Names the types that have a definition. They run first, in this order. */
  define(types: readonly string[]): void {
    this.#defined = types;
    for (const type of types) if (!this.#byType.has(type)) this.#byType.set(type, new Table(type));
    this.#sortTables();
  }

  tables(): readonly Table[] {
    return this.#ordered;
  }

  /** Every handle, in running order, in a new array. */
  handles(): EntityHandle[] {
    return ([] as EntityHandle[]).concat(...this.#ordered.map((table) => table.handles()));
  }

  insert(handle: EntityHandle): void {
    this.#byId.set(handle.id, handle);
    handle.table.insert(handle);
    this.#size++;
    this.version++;
  }

  delete(handle: EntityHandle): void {
    // V8 chains deleted entries until a map is rebuilt, so deleting and adding one id over and
    // over would cost more the larger the world is. Blank entries are swept in bulk.
    if (this.#byId.get(handle.id) === handle) this.#byId.set(handle.id, undefined);
    handle.table.delete(handle);
    this.#size--;
    this.version++;
    if (this.#byId.size > 2 * this.#size + 32) this.#sweep();
  }

  #sweep(): void {
    const kept = new Map<string, EntityHandle | undefined>();
    for (const [id, handle] of this.#byId) if (handle) kept.set(id, handle);
    this.#byId = kept;
  }

  #sortTables(): void {
    const defined = new Set(this.#defined);
    const others = [...this.#byType.keys()].filter((type) => !defined.has(type)).sort();
    this.#ordered = [...defined, ...others].map((type) => this.#byType.get(type)!);
    this.#ordered.forEach((table, place) => {
      table.place = place;
    });
    this.version++;
  }
}
