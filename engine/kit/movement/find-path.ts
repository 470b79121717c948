import { checkOptions, checkPositive, invalid } from "../../data/describe.ts";
import type { Vector } from "../../math/vec.ts";

/** Cells to find a way through. It is a constant, or is made anew from the state. */
export interface PathGrid {
  readonly columns: number;
  readonly rows: number;
  /** What it costs to enter a cell: 1 or more, or `Infinity` for one that is blocked. */
  costAt(column: number, row: number): number;
  cellAt(point: Vector): { column: number; row: number };
  middleOf(column: number, row: number): Vector;
}

const STRAIGHT = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];
const ALL = [...STRAIGHT, [1, 1], [-1, 1], [-1, -1], [1, -1]];
const MAX_CELLS = 16 * 1024 * 1024;

/** A grid from rows of costs, whose top left corner is at 0, 0. */
export function pathGrid(costs: readonly ArrayLike<number>[], cellSize = 1): PathGrid {
  checkPositive("A cell's size", cellSize);
  const columns = costs?.[0]?.length;
  if (
    !Array.isArray(costs as unknown) ||
    !(columns > 0) ||
    costs.some((row) => row?.length !== columns)
  ) {
    throw invalid("A grid must be rows of one length", costs);
  }
  return {
    columns,
    rows: costs.length,
    costAt: (column, row) => costs[row][column],
    cellAt: ({ x, y }) => ({ column: Math.floor(x / cellSize), row: Math.floor(y / cellSize) }),
    middleOf: (column, row) => ({ x: (column + 0.5) * cellSize, y: (row + 0.5) * cellSize }),
  };
}

/**
 * The cheapest way between two points, by A*, as the middles of the cells where it turns and ends. There is none
 * if the end cannot be reached. With `diagonals` it also steps across, but never cuts a blocked corner.
 */
export function findPath(
  grid: PathGrid,
  from: Vector,
  to: Vector,
  options: { diagonals?: boolean } = {},
): Vector[] | undefined {
  checkOptions("findPath", options, ["diagonals"]);
  const { columns, rows } = grid;
  if (!(columns * rows <= MAX_CELLS)) {
    throw invalid(`A grid must have ${MAX_CELLS} cells at most`, columns * rows);
  }
  const [start, end] = [from, to].map((point) => {
    if (!Number.isFinite(point?.x + point?.y)) {
      throw invalid("A path runs between points { x, y }", point);
    }
    const { column, row } = grid.cellAt(point);
    return column >= 0 && column < columns && row >= 0 && row < rows ? row * columns + column : -1;
  });
  const before = start >= 0 && end >= 0 && search(grid, start, end, options.diagonals ?? false);
  if (!before) return undefined;
  const turns = [end];
  for (let cell = end; cell !== start && before[cell] !== start; cell = before[cell]) {
    const middle = before[cell];
    if (cell - middle !== middle - before[middle]) turns.push(middle);
  }
  return turns.reverse().map((cell) => grid.middleOf(cell % columns, Math.floor(cell / columns)));
}

/** Gives, for each cell on the way, the one before it. */
function search(
  grid: PathGrid,
  start: number,
  end: number,
  hasDiagonals: boolean,
): Int32Array | undefined {
  const { columns, rows } = grid;
  const endColumn = end % columns;
  const endRow = (end - endColumn) / columns;
  const steps = hasDiagonals ? ALL : STRAIGHT;
  /** The cheapest way so far, plus 1, so that 0 means none. A cell that is done has it negated. */
  const spent = new Float64Array(columns * rows);
  const before = new Int32Array(columns * rows);
  const open = new Heap();

  function costAt(column: number, row: number): number {
    if (column < 0 || column >= columns || row < 0 || row >= rows) return Infinity;
    const cost = grid.costAt(column, row);
    if (cost >= 1) return cost;
    throw invalid(
      `The cost of cell ${column}, ${row} must be 1 or more`,
      cost,
      "A wall costs Infinity.",
    );
  }

  if (end !== start && costAt(endColumn, endRow) === Infinity) return undefined;
  spent[start] = 1;
  for (let cell = start; cell >= 0; cell = open.pop()) {
    if (cell === end) return before;
    const soFar = spent[cell];
    if (soFar < 0) continue;
    spent[cell] = -soFar;
    const column = cell % columns;
    const row = (cell - column) / columns;
    for (let i = 0; i < steps.length; i++) {
      const x = column + steps[i][0];
      const y = row + steps[i][1];
      const total = soFar + costAt(x, y) * (i < 4 ? 1 : Math.SQRT2);
      const next = y * columns + x;
      if (total === Infinity || (spent[next] !== 0 && spent[next] <= total)) continue;
      if (i >= 4 && costAt(x, row) + costAt(column, y) === Infinity) continue;
      spent[next] = total;
      before[next] = cell;
      const across = Math.abs(x - endColumn);
      const down = Math.abs(y - endRow);
      const saved = hasDiagonals ? (2 - Math.SQRT2) * Math.min(across, down) : 0;
      // Of equal ways, the hair prefers the one that is nearer the end.
      open.push(next, total + (across + down - saved) * (1 + 1e-9));
    }
  }
  return undefined;
}

/** A binary heap of cells, the least rank first. */
class Heap {
  readonly #cells: number[] = [];
  readonly #ranks: number[] = [];

  push(cell: number, rank: number): void {
    const cells = this.#cells;
    const ranks = this.#ranks;
    let at = cells.length;
    for (let up = (at - 1) >> 1; at > 0 && ranks[up] > rank; at = up, up = (at - 1) >> 1) {
      cells[at] = cells[up];
      ranks[at] = ranks[up];
    }
    cells[at] = cell;
    ranks[at] = rank;
  }

  /** Gives −1 if it is empty. */
  pop(): number {
    const cells = this.#cells;
    const ranks = this.#ranks;
    if (cells.length === 0) return -1;
    const least = cells[0];
    const cell = cells.pop()!;
    const rank = ranks.pop()!;
    if (cells.length === 0) return least;
    let at = 0;
    for (let down = 1; down < cells.length; at = down, down = 2 * at + 1) {
      if (down + 1 < cells.length && ranks[down + 1] < ranks[down]) down++;
      if (ranks[down] >= rank) break;
      cells[at] = cells[down];
      ranks[at] = ranks[down];
    }
    cells[at] = cell;
    ranks[at] = rank;
    return least;
  }
}
