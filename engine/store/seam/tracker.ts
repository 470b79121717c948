import type { EntityRef, Table, TypeRef } from "../state/table.ts";
import { TouchLog } from "../state/touch-log.ts";
import type { World } from "../state/world.ts";

/** A cache of entities' fields. `isLive` means that a handler may write it until the update ends. */
export interface TouchListener {
  /** It may have come, gone or changed. */
  entity(ref: EntityRef, isLive: boolean): void;
  /** The same for all the entities of a type. */
  type(type: TypeRef, isLive: boolean): void;
  /** Any entity may have. */
  everything(): void;
}

/**
 * Keeps a cache true at a cost that follows what was touched. It tells of updates that stood, those that
 * failed, jumps, and the running update so far.
 */
export class TouchTracker {
  readonly #world: World;
  readonly #log = new TouchLog();
  #step = -1;
  /** How much of what the running update has taken was told already. */
  #tables = 0;
  #handles = 0;

  constructor(world: World) {
    this.#world = world;
    world.touchLogs.push(this.#log);
  }

  /** Tells what has been touched since the last call. An entity may be told more than once. */
  poll(listener: TouchListener): void {
    const world = this.#world;
    const log = this.#log;
    if (this.#step !== world.steps || log.hasOverflowed) {
      this.#step = world.steps;
      this.#tables = this.#handles = 0;
    }
    if (log.hasOverflowed) {
      listener.everything();
      for (const handle of world.added) listener.entity(handle, true);
    }
    // One that came in this update may be handed out with a table that was told already.
    for (const handle of log.handles) listener.entity(handle, world.isNew(handle));
    if (log.tables.size > 0) log.tables.forEach((table: Table) => listener.type(table, false));
    if (log.hasOverflowed || log.handles.length + log.tables.size > 0) log.clear();

    const { takenTables, takenHandles } = world.writer;
    while (this.#tables < takenTables.length) listener.type(takenTables[this.#tables++], true);
    while (this.#handles < takenHandles.length) {
      listener.entity(takenHandles[this.#handles++], true);
    }
  }
}
