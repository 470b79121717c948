import { Table, type Slot } from "./table.ts";

/** Finds slots by id and tables by type, and knows the running order. */
export class Directory {
  /** Grows when any entity comes or goes, or the order of the types changes. */
  version = 0;
  #byId = new Map<string, Slot | undefined>();
  #size = 0;
  readonly #byType = new Map<string, Table>();
  #defined: readonly string[] = [];
  #ordered: Table[] = [];

  find(id: string): Slot | undefined {
    return this.#byId.get(id);
  }

  findTable(type: string): Table | undefined {
    return this.#byType.get(type);
  }

  tableFor(type: string): Table {
    let table = this.#byType.get(type);
    if (!table) {
      this.#byType.set(type, (table = new Table(type)));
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

  /** Every slot, in running order, in a new array. */
  slots(): Slot[] {
    return ([] as Slot[]).concat(...this.#ordered.map((table) => table.slots()));
  }

  insert(slot: Slot): void {
    this.#byId.set(slot.id, slot);
    slot.table.insert(slot);
    this.#size++;
    this.version++;
  }

  delete(slot: Slot): void {
    // V8 chains deleted entries until a map is rebuilt, so deleting and adding one id over and
    // over would cost more the larger the world is. Blank entries are swept in bulk.
    if (this.#byId.get(slot.id) === slot) this.#byId.set(slot.id, undefined);
    slot.table.delete(slot);
    this.#size--;
    this.version++;
    if (this.#byId.size > 2 * this.#size + 32) this.#sweep();
  }

  #sweep(): void {
    const kept = new Map<string, Slot | undefined>();
    this.#byId.forEach((slot, id) => slot && kept.set(id, slot));
    this.#byId = kept;
  }

  #sortTables(): void {
    const defined = new Set(this.#defined);
    const others = [...this.#byType.keys()].filter((type) => !defined.has(type)).sort();
    this.#ordered = [...defined, ...others].map((type) => this.#byType.get(type)!);
    this.#ordered.forEach((table, place) => (table.place = place));
    this.version++;
  }
}
