/** A box that spans more cells than this is tried against every other box instead. */
const MAX_CELLS = 256;

/**
 * Finds the boxes that overlap, with a hashed grid that it builds from them on every call. It keeps
 * only its memory between calls, so no rewind, load or replaced state can leave it stale.
 */
export class Grid {
  #boxes = new Float64Array(0);
  #count = 0;
  /** For each box, the range of its cells. */
  #cells = new Int32Array(0);
  #isLarge = new Uint8Array(0);
  /** Each bucket is a list of entries. An entry is the next entry and a box, and 0 ends the list. */
  #buckets = new Int32Array(0);
  #entries = new Int32Array(0);
  #found: number[] = [];

  /** Returns the array to fill with left, top, right, bottom for that many boxes. */
  prepare(count: number): Float64Array {
    this.#count = count;
    if (count > this.#isLarge.length) {
      this.#boxes = new Float64Array(8 * count);
      this.#cells = new Int32Array(8 * count);
      this.#isLarge = new Uint8Array(2 * count);
    }
    return this.#boxes;
  }

  /** Visits each pair that overlaps or touches, once, with `i < j` and in ascending order. */
  forEachOverlap(visit: (i: number, j: number) => void): void {
    const count = this.#count;
    const isLarge = this.#isLarge;
    this.#found = [];
    this.#clear(this.#placeInCells());
    for (let i = 0, entry = 0; i < count; i++) {
      if (!isLarge[i]) entry = this.#insert(i, entry);
      else for (let j = 0; j < count; j++) if (j < i || !isLarge[j]) this.#tryPair(i, j);
    }
    // Sorting makes the order independent of the cells, and puts what was found twice side by side.
    let last = -1;
    for (const pair of new Float64Array(this.#found).sort()) {
      const [i, j] = [Math.floor(pair / count), pair % count];
      if (pair !== last && i !== j) visit(i, j);
      last = pair;
    }
  }

  /** Returns how many entries the boxes need. */
  #placeInCells(): number {
    const boxes = this.#boxes;
    const count = this.#count;
    const cells = this.#cells;
    const isLarge = this.#isLarge;
    const size = cellSize(boxes, count);
    let entries = 0;
    for (let i = 0; i < count; i++) {
      isLarge[i] = 0;
      for (let side = 4 * i; side < 4 * i + 4; side++) {
        const cell = Math.floor(boxes[side] / size);
        if (!(Math.abs(cell) < 1e9)) isLarge[i] = 1;
        cells[side] = cell;
      }
      const span =
        (cells[4 * i + 2] - cells[4 * i] + 1) * (cells[4 * i + 3] - cells[4 * i + 1] + 1);
      if (span > MAX_CELLS) isLarge[i] = 1;
      if (!isLarge[i]) entries += span;
    }
    return entries;
  }

  #clear(entries: number): void {
    const size = 2 << (32 - Math.clz32(entries));
    if (size <= this.#buckets.length) return void this.#buckets.fill(0);
    this.#buckets = new Int32Array(size);
    this.#entries = new Int32Array(size + 2);
  }

  /** Tries a box against those already in its cells, and joins them. Returns the last entry used. */
  #insert(i: number, lastEntry: number): number {
    const cells = this.#cells;
    const buckets = this.#buckets;
    const entries = this.#entries;
    const [left, top] = [cells[4 * i], cells[4 * i + 1]];
    let entry = lastEntry;
    for (let x = left; x <= cells[4 * i + 2]; x++) {
      for (let y = top; y <= cells[4 * i + 3]; y++) {
        const bucket = (Math.imul(y, 0x9e3779b1) + x) & (buckets.length - 1);
        for (let at = buckets[bucket]; at > 0; at = entries[at]) {
          const j = entries[at + 1];
          // Two boxes may share many cells. Only the first of those tries them.
          if (x === Math.max(left, cells[4 * j]) && y === Math.max(top, cells[4 * j + 1])) {
            this.#tryPair(i, j);
          }
        }
        entry += 2;
        entries[entry] = buckets[bucket];
        entries[entry + 1] = i;
        buckets[bucket] = entry;
      }
    }
    return entry;
  }

  #tryPair(i: number, j: number): void {
    const boxes = this.#boxes;
    const [a, b] = [4 * i, 4 * j];
    const meetsX = boxes[a] <= boxes[b + 2] && boxes[b] <= boxes[a + 2];
    if (meetsX && boxes[a + 1] <= boxes[b + 3] && boxes[b + 1] <= boxes[a + 3]) {
      this.#found.push(Math.min(i, j) * this.#count + Math.max(i, j));
    }
  }
}

/** Twice the size of a typical box, going by a sample. */
function cellSize(boxes: Float64Array, count: number): number {
  const sizes: number[] = [];
  for (let at = 0; at < 4 * count; at += 4 * Math.ceil(count / 31)) {
    sizes.push(Math.max(boxes[at + 2] - boxes[at], boxes[at + 3] - boxes[at + 1]));
  }
  return 2 * sizes.sort((a, b) => a - b)[Math.floor(sizes.length * 0.75)] || 1;
}
