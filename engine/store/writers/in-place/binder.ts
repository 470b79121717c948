import type { AnyEntity, Table } from "../../table.ts";
import type { Shape } from "./shape.ts";
import { Sheet } from "./sheet.ts";

/** Empty sheets are kept, with their generated code, until there are this many of them. */
const MAX_EMPTY_SHEETS = 32;

/** The sheets of one table. */
export class Binder {
  sheets: Sheet[] = [];
  /** The sheet that was last added to: the next entity most likely has its shape. */
  recent: Sheet | undefined;
  /** The whole table was handed out in this update. */
  taken = false;
  readonly #table: Table;
  readonly #bySignature = new Map<string, Sheet>();
  #sweepAt = MAX_EMPTY_SHEETS;
  readonly #ordered: AnyEntity[] = [];
  #version = -1;

  constructor(table: Table) {
    this.#table = table;
  }

  sheetFor(shape: Shape): Sheet {
    if (this.recent?.shape === shape) return this.recent;
    let sheet = this.#bySignature.get(shape.signature);
    if (!sheet) {
      if (this.sheets.length >= this.#sweepAt) this.#sweep();
      this.#bySignature.set(shape.signature, (sheet = new Sheet(shape)));
      this.sheets.push(sheet);
    }
    return (this.recent = sheet);
  }

  /** The live entities in running order. Good until the table changes. */
  lives(): readonly AnyEntity[] {
    if (this.#version !== this.#table.version) {
      const slots = this.#table.slots();
      for (let i = 0; i < slots.length; i++) {
        this.#ordered[i] = (slots[i].home as Sheet).lives[slots[i].row];
      }
      this.#ordered.length = slots.length;
      this.#version = this.#table.version;
    }
    return this.#ordered;
  }

  #sweep(): void {
    for (const sheet of this.sheets) {
      if (sheet.slots.length === 0) this.#bySignature.delete(sheet.shape.signature);
    }
    this.sheets = [...this.#bySignature.values()];
    this.#sweepAt = 2 * this.sheets.length + MAX_EMPTY_SHEETS;
  }
}
