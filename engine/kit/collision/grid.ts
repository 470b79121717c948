/** A box that spans more cells than this is tried against every other box instead. */
const MAX_CELLS = 256;

/**
 * Visits each pair of boxes that overlap or touch, once, with `i < j` and in ascending order.
 * `boxes` holds left, top, right, bottom for each.
 *
 * The index is a hashed grid that is built from the boxes on every call. It is never kept, so no
 * rewind, load or replaced state can leave it stale.
 */
export function forEachOverlap(
  boxes: Float64Array,
  count: number,
  visit: (i: number, j: number) => void,
): void {
  const found: number[] = [];
  function tryPair(i: number, j: number): void {
    const [a, b] = [4 * i, 4 * j];
    const meetsX = boxes[a] <= boxes[b + 2] && boxes[b] <= boxes[a + 2];
    if (meetsX && boxes[a + 1] <= boxes[b + 3] && boxes[b + 1] <= boxes[a + 3]) {
      found.push(Math.min(i, j) * count + Math.max(i, j));
    }
  }

  const { cells, isLarge, entries } = placeInCells(boxes, count);
  // Each bucket is a list that runs through `next`. Position 0 stands for its end.
  const buckets = new Int32Array(2 << (32 - Math.clz32(entries)));
  const [next, owners] = [new Int32Array(entries + 1), new Int32Array(entries + 1)];
  let entry = 0;
  for (let i = 0; i < count; i++) {
    if (isLarge[i]) {
      for (let j = 0; j < count; j++) if (j < i || !isLarge[j]) tryPair(i, j);
      continue;
    }
    const [left, top] = [cells[4 * i], cells[4 * i + 1]];
    for (let x = left; x <= cells[4 * i + 2]; x++) {
      for (let y = top; y <= cells[4 * i + 3]; y++) {
        const bucket = (Math.imul(y, 0x9e3779b1) + x) & (buckets.length - 1);
        for (let at = buckets[bucket]; at > 0; at = next[at]) {
          const j = owners[at];
          // Two boxes may share many cells. Only the first of those tries them.
          if (x === Math.max(left, cells[4 * j]) && y === Math.max(top, cells[4 * j + 1]))
            tryPair(i, j);
        }
        next[++entry] = buckets[bucket];
        owners[entry] = i;
        buckets[bucket] = entry;
      }
    }
  }

  // Sorting makes the order independent of the cells, and puts what was found twice side by side.
  let last = -1;
  for (const pair of Float64Array.from(found).sort()) {
    const [i, j] = [Math.floor(pair / count), pair % count];
    if (pair !== last && i !== j) visit(i, j);
    last = pair;
  }
}

function placeInCells(boxes: Float64Array, count: number) {
  const size = cellSize(boxes, count);
  const cells = new Int32Array(4 * count);
  const isLarge = new Uint8Array(count);
  let entries = 0;
  for (let i = 0; i < count; i++) {
    for (let side = 4 * i; side < 4 * i + 4; side++) {
      const cell = Math.floor(boxes[side] / size);
      if (!(Math.abs(cell) < 1e9)) isLarge[i] = 1;
      cells[side] = cell;
    }
    const span = (cells[4 * i + 2] - cells[4 * i] + 1) * (cells[4 * i + 3] - cells[4 * i + 1] + 1);
    if (span > MAX_CELLS) isLarge[i] = 1;
    if (!isLarge[i]) entries += span;
  }
  return { cells, isLarge, entries };
}

/** Twice the size of a typical box, going by a sample. */
function cellSize(boxes: Float64Array, count: number): number {
  const sizes: number[] = [];
  for (let at = 0; at < 4 * count; at += 4 * Math.ceil(count / 31)) {
    sizes.push(Math.max(boxes[at + 2] - boxes[at], boxes[at + 3] - boxes[at + 1]));
  }
  return 2 * sizes.sort((a, b) => a - b)[Math.floor(sizes.length * 0.75)] || 1;
}
