import { Damage, damageAt } from "../../data/text/damage.ts";

export const MAX_FILE_BYTES = 64 * 1024 * 1024;
export const MAX_FILES = 10_000;
/** In all layers, and for LDtk in all levels. */
export const MAX_CELLS = 32 * 1024 * 1024;
const MAX_OBJECTS = 1_000_000;
export const MAX_DEPTH = 100;

/** A file that may be whole, and that we do not open. Its message is the rest of a sentence about it. */
export class Refusal extends Damage {
  override describe(): string {
    return this.path.length > 0 ? `${this.message} (at "${this.path.join(".")}")` : this.message;
  }
}

export function lacking(feature: string): Refusal {
  return new Refusal(`it uses ${feature}, which this engine lacks`);
}

export function pastLimit(limit: number, what: string): Refusal {
  return new Refusal(`it is past the limit of ${limit.toLocaleString("en")} ${what}`);
}

/** Refuses a format that is newer than `major.minor`. */
export function checkVersion(editor: string, version: string, major: number, minor: number): void {
  const [first, second = 0] = version.split(".").map((part) => parseInt(part));
  if (Number.isNaN(first)) throw new Damage(`${JSON.stringify(version)} is not a version`);
  if (first < major || (first === major && !(second > minor))) return;
  throw new Refusal(
    `its version of ${editor}'s format, ${version}, is newer than ${major}.${minor}. Update the engine`,
  );
}

/** Whatever `read` throws becomes an error that names the file. */
export function inFile<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    throw new TypeError(`Cannot read "${shown(path)}": ${damageAt(undefined, cause).describe()}.`, {
      cause,
    });
  }
}

/** A data URL holds the whole file. */
export function shown(path: string): string {
  return path.startsWith("data:") ? `${path.slice(0, 40)}…` : path;
}

/** Counts what one load takes, before the memory is spent. */
export class Budget {
  #cells = 0;
  #stored = 0;
  #objects = 0;

  spendCells(count: number): void {
    this.#cells += count;
    if (this.#cells > MAX_CELLS) throw pastLimit(MAX_CELLS, "cells");
  }

  /** A lone tile takes a whole chunk. */
  readonly spendChunk = (): void => {
    this.#stored += 1024;
    if (this.#stored > 2 * MAX_CELLS) throw pastLimit(MAX_CELLS, "cells");
  };

  spendObjects(count: number): void {
    this.#objects += count;
    if (this.#objects > MAX_OBJECTS) {
      throw pastLimit(MAX_OBJECTS, "layers, objects, corners and properties");
    }
  }
}
