import type { AnyEntity, Table } from "../../state/table.ts";
import type { Shape } from "./shape.ts";
import { Archetype } from "./archetype.ts";

/** Empty archetypes are kept, with their generated code, until there are this many of them. */
const MAX_EMPTY_ARCHETYPES = 32;

/** The archetypes of one table. */
export class ArchetypeSet {
  archetypes: Archetype[] = [];
  /** The archetype that was last added to: the next entity most likely has its shape. */
  recent: Archetype | undefined;
  /** The whole table was handed out in this update. */
  taken = false;
  readonly table: Table;
  readonly #bySignature = new Map<string, Archetype>();
  #sweepAt = MAX_EMPTY_ARCHETYPES;
  readonly #ordered: AnyEntity[] = [];
  #version = -1;

  constructor(table: Table) {
    this.table = table;
  }

  archetypeFor(shape: Shape): Archetype {
    if (this.recent?.shape === shape) return this.recent;
    let archetype = this.#bySignature.get(shape.signature);
    if (!archetype) {
      if (this.archetypes.length >= this.#sweepAt) this.#sweep();
      archetype = new Archetype(shape, this);
      this.#bySignature.set(shape.signature, archetype);
      this.archetypes.push(archetype);
    }
    this.recent = archetype;
    return archetype;
  }

  /** The live entities in running order. Good until the table changes. */
  entities(): readonly AnyEntity[] {
    if (this.#version !== this.table.version) {
      const handles = this.table.handles();
      for (let i = 0; i < handles.length; i++) {
        this.#ordered[i] = (handles[i].home as Archetype).entities[handles[i].row];
      }
      this.#ordered.length = handles.length;
      this.#version = this.table.version;
    }
    return this.#ordered;
  }

  #sweep(): void {
    for (const archetype of this.archetypes) {
      if (archetype.handles.length === 0) this.#bySignature.delete(archetype.shape.signature);
    }
    this.archetypes = [...this.#bySignature.values()];
    this.#sweepAt = 2 * this.archetypes.length + MAX_EMPTY_ARCHETYPES;
  }
}
