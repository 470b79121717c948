/** The side of a chunk, in cells. */
export const CHUNK = 32;
/** No cell is this far from the origin. */
export const MAX_PLACE = 0x100000;

/** A rectangle of cells. `right` and `bottom` are one past its last. */
export interface Region {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export function keyOf(column: number, row: number): number {
  return row * 2 * MAX_PLACE + column;
}

export function indexInChunk(column: number, row: number): number {
  return (row & (CHUNK - 1)) * CHUNK + (column & (CHUNK - 1));
}

/** A number for each cell of an endless grid. Only chunks that hold more than zeros take memory. */
export class Cells {
  readonly #chunks = new Map<number, { x: number; y: number; cells: Uint32Array }>();
  readonly #onChunk: (() => void) | undefined;

  constructor(onChunk?: () => void) {
    this.#onChunk = onChunk;
  }

  get(column: number, row: number): number {
    return this.chunkAt(column >> 5, row >> 5)?.[indexInChunk(column, row)] ?? 0;
  }

  /** Only while a map is made. */
  set(column: number, row: number, value: number): void {
    const x = column >> 5;
    const y = row >> 5;
    let cells = this.chunkAt(x, y);
    if (!cells) {
      this.#onChunk?.();
      cells = new Uint32Array(CHUNK * CHUNK);
      this.#chunks.set(keyOf(x, y), { x, y, cells });
    }
    cells[indexInChunk(column, row)] = value;
  }

  chunkAt(x: number, y: number): Uint32Array | undefined {
    return this.#chunks.get(keyOf(x, y))?.cells;
  }

  /** The places of its chunks, counted in chunks. */
  chunks(): { x: number; y: number }[] {
    return Array.from(this.#chunks.values(), ({ x, y }) => ({ x, y }));
  }
}
