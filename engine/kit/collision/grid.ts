/** A box that spans more cells than this is tried against every other box instead. */
const MAX_CELLS = 256;
const SAMPLES = 31;
const ONE_GROUP = [[0]];

/**
 * Finds the boxes that overlap, with a hashed grid that it builds from them on every call. It keeps
 * only its memory between calls.
 */
export class Grid {
  /** The group of each box. All are in group 0 until this is written. */
  groups = new Int32Array(0);
  #boxes = new Float64Array(0);
  #count = 0;
  /** For each box, the range of its cells. */
  #cells = new Int32Array(0);
  #isLarge = new Uint8Array(0);
  /** The boxes of each group are a list: its first, and the next of each. */
  #firstInGroup = new Int32Array(0);
  #nextInGroup = new Int32Array(0);
  /** Each bucket is a list of entries. An entry is the next entry and a box, and 0 ends the list. */
  #buckets = new Int32Array(0);
  #entries = new Int32Array(0);
  /** The pairs of each box with later ones are a list too. A link is the next link and a box. */
  #firstLinks = new Int32Array(0);
  #lastLinks = new Int32Array(0);
  #links = new Int32Array(64);
  #linksUsed = 0;
  readonly #sizes = new Float64Array(SAMPLES);

  /** Returns the array to fill with left, top, right, bottom for that many boxes. */
  prepare(count: number): Float64Array {
    this.#count = count;
    if (count > this.#isLarge.length) {
      this.groups = new Int32Array(2 * count);
      this.#boxes = new Float64Array(8 * count);
      this.#cells = new Int32Array(8 * count);
      this.#isLarge = new Uint8Array(2 * count);
      this.#nextInGroup = new Int32Array(2 * count);
      this.#firstLinks = new Int32Array(2 * count);
      this.#lastLinks = new Int32Array(2 * count);
    }
    return this.#boxes;
  }

  /**
   * Visits each pair that overlaps or touches, once, with `i < j` and in ascending order.
   * `partners` lists the groups that each group meets. Pairs of other groups cost nothing.
   */
  forEachOverlap(
    visit: (i: number, j: number) => void,
    partners: readonly (readonly number[])[] = ONE_GROUP,
  ): void {
    this.#clear(this.#placeInCells(), partners.length);
    // Each box looks for earlier ones, so every list of pairs grows in ascending order.
    for (let j = 0, entry = 0; j < this.#count; j++) {
      const groups = partners[this.groups[j]];
      for (let at = 0; at < groups.length; at++) this.#findEarlier(j, groups[at]);
      entry = this.#insert(j, entry);
    }
    const links = this.#links;
    for (let i = 0; i < this.#count; i++) {
      for (let link = this.#firstLinks[i]; link > 0; link = links[link]) visit(i, links[link + 1]);
    }
  }

  /** Returns how many entries the boxes need. */
  #placeInCells(): number {
    const boxes = this.#boxes;
    const cells = this.#cells;
    const isLarge = this.#isLarge;
    const size = this.#cellSize();
    let entries = 0;
    for (let i = 0; i < this.#count; i++) {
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

  /** Half as large again as a typical box, going by a sample. */
  #cellSize(): number {
    const boxes = this.#boxes;
    const sizes = this.#sizes.fill(Infinity);
    let count = 0;
    for (let at = 0; at < 4 * this.#count; at += 4 * Math.ceil(this.#count / SAMPLES)) {
      sizes[count++] = Math.max(boxes[at + 2] - boxes[at], boxes[at + 3] - boxes[at + 1]);
    }
    return 1.5 * sizes.sort()[Math.floor(count * 0.75)] || 1;
  }

  #clear(entries: number, groups: number): void {
    const size = 2 << (32 - Math.clz32(entries));
    if (size > this.#buckets.length || 64 * size < this.#buckets.length) {
      this.#buckets = new Int32Array(size);
      this.#entries = new Int32Array(size + 2);
    }
    if (2 * groups > this.#firstInGroup.length) this.#firstInGroup = new Int32Array(2 * groups);
    this.#buckets.fill(0);
    this.#firstInGroup.fill(-1);
    this.#firstLinks.fill(0, 0, this.#count);
    this.#linksUsed = 0;
  }

  #findEarlier(j: number, group: number): void {
    // A group has two lists: that of its small boxes, and that of its large ones.
    const lists = this.#firstInGroup;
    for (let i = lists[2 * group + 1]; i >= 0; i = this.#nextInGroup[i]) this.#tryPair(i, j);
    if (lists[2 * group] < 0) return;
    if (this.#isLarge[j]) {
      for (let i = lists[2 * group]; i >= 0; i = this.#nextInGroup[i]) this.#tryPair(i, j);
      return;
    }
    const cells = this.#cells;
    const entries = this.#entries;
    for (let x = cells[4 * j]; x <= cells[4 * j + 2]; x++) {
      for (let y = cells[4 * j + 1]; y <= cells[4 * j + 3]; y++) {
        for (let at = this.#buckets[this.#bucketOf(x, y, group)]; at > 0; at = entries[at]) {
          const i = entries[at + 1];
          if (this.groups[i] === group) this.#tryPair(i, j);
        }
      }
    }
  }

  /** Returns the last entry used. */
  #insert(j: number, lastEntry: number): number {
    const group = this.groups[j];
    const list = 2 * group + this.#isLarge[j];
    this.#nextInGroup[j] = this.#firstInGroup[list];
    this.#firstInGroup[list] = j;
    if (this.#isLarge[j]) return lastEntry;
    const cells = this.#cells;
    let entry = lastEntry;
    for (let x = cells[4 * j]; x <= cells[4 * j + 2]; x++) {
      for (let y = cells[4 * j + 1]; y <= cells[4 * j + 3]; y++) {
        const bucket = this.#bucketOf(x, y, group);
        entry += 2;
        this.#entries[entry] = this.#buckets[bucket];
        this.#entries[entry + 1] = j;
        this.#buckets[bucket] = entry;
      }
    }
    return entry;
  }

  #bucketOf(x: number, y: number, group: number): number {
    return (
      (Math.imul(y, 0x9e3779b1) + Math.imul(group, 0x85ebca6b) + x) & (this.#buckets.length - 1)
    );
  }

  #tryPair(i: number, j: number): void {
    const boxes = this.#boxes;
    const a = 4 * i;
    const b = 4 * j;
    const meetsX = boxes[a] <= boxes[b + 2] && boxes[b] <= boxes[a + 2];
    if (!(meetsX && boxes[a + 1] <= boxes[b + 3] && boxes[b + 1] <= boxes[a + 3])) return;
    const last = this.#firstLinks[i] > 0 ? this.#lastLinks[i] : 0;
    // Two boxes may share many cells.
    if (last > 0 && this.#links[last + 1] === j) return;
    this.#linksUsed += 2;
    const link = this.#linksUsed;
    if (link === this.#links.length) {
      const links = new Int32Array(2 * link);
      links.set(this.#links);
      this.#links = links;
    }
    this.#links[link] = 0;
    this.#links[link + 1] = j;
    if (last > 0) this.#links[last] = link;
    else this.#firstLinks[i] = link;
    this.#lastLinks[i] = link;
  }
}
