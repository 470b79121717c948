import { concat } from "../../data/concat.ts";
import { Table, UNDEFINED_TYPE, byTypeOrder, type EntityHandle } from "./table.ts";

/** Empty tables of undefined types are kept until there are about this many. */
const SPARE_TABLES = 64;

/** Finds handles by id and tables by type, and knows the running order. */
export class EntityIndex {
  /** Grows when any entity comes or goes, or the order of the types changes. */
  version = 0;
  #byId = new Map<string, EntityHandle | undefined>();
  #size = 0;
  readonly #byType = new Map<string, Table>();
  #definedTypes = 0;
  #ordered: Table[] | undefined;
  #dropTablesAt = SPARE_TABLES;

  get size(): number {
    return this.#size;
  }

  get tableCount(): number {
    return this.#byType.size;
  }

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
      this.#ordered = undefined;
    }
    return table;
  }

  /** Notes that a type has a definition. Such types run first, in the order of these calls. */
  define(type: string): void {
    const table = this.tableFor(type);
    if (table.place !== UNDEFINED_TYPE) return;
    table.place = this.#definedTypes++;
    this.#ordered = undefined;
    this.version++;
  }

  undefineAll(): void {
    for (const table of this.#byType.values()) table.place = UNDEFINED_TYPE;
    this.#definedTypes = 0;
    this.#ordered = undefined;
    this.version++;
  }

  tables(): readonly Table[] {
    this.#ordered ??= [...this.#byType.values()].sort(byTypeOrder);
    return this.#ordered;
  }

  /** Every handle, in running order, in a new array. */
  handles(): EntityHandle[] {
    return concat(this.tables().map((table) => table.handles()));
  }

  /** Only between updates. */
  dropEmptyTables(): void {
    if (this.#byType.size < this.#dropTablesAt) return;
    for (const table of this.#byType.values()) {
      if (table.size > 0 || table.place !== UNDEFINED_TYPE) continue;
      // This clears its list, so that its old handles can join another table.
      table.handles();
      table.isDropped = true;
      this.#byType.delete(table.type);
    }
    this.#ordered = undefined;
    this.#dropTablesAt = 2 * this.#byType.size + SPARE_TABLES;
  }

  insert(handle: EntityHandle): void {
    if (handle.table.isDropped) handle.table = this.tableFor(handle.type);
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
}
