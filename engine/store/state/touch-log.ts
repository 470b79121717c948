import type { EntityHandle, Table } from "./table.ts";

/** The entities that may have changed since a cache last looked. */
export class TouchLog {
  readonly handles: EntityHandle[] = [];
  /** Those whose entities were all handed out. */
  readonly tables = new Set<Table>();
  /** Nobody has looked for so long that it is quicker to look at every entity. */
  hasOverflowed = true;

  note(handle: EntityHandle, worldSize: number): void {
    if (this.hasOverflowed) return;
    this.handles.push(handle);
    if (this.handles.length <= 1000 + 4 * worldSize) return;
    this.clear();
    this.hasOverflowed = true;
  }

  noteTable(table: Table): void {
    if (!this.hasOverflowed) this.tables.add(table);
  }

  clear(): void {
    this.handles.length = 0;
    if (this.tables.size > 0) this.tables.clear();
    this.hasOverflowed = false;
  }
}
