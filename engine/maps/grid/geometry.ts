import type { Vector } from "../../math/vec.ts";
import type { Region } from "./cells.ts";

/** How a layer's cells are laid out. */
export interface Grid {
  readonly orientation: "orthogonal" | "isometric" | "staggered" | "hexagonal";
  readonly columns: number;
  readonly rows: number;
  readonly tileWidth: number;
  readonly tileHeight: number;
  /** The length of a hexagon's sides along the stagger axis. */
  readonly side: number;
  readonly staggerAxis: "x" | "y";
  /** The lines that are shifted: 1 for the odd ones, and 0 for the even. */
  readonly shifted: number;
  readonly renderOrder: "right-down" | "right-up" | "left-down" | "left-up";
}

export function squareGrid(columns: number, rows: number, width: number, height: number): Grid {
  return {
    orientation: "orthogonal",
    columns,
    rows,
    tileWidth: width,
    tileHeight: height,
    side: 0,
    staggerAxis: "y",
    shifted: 1,
    renderOrder: "right-down",
  };
}

/** The box around a cell. Tiled rounds a staggered one down to even sides. */
export function cellSize({ orientation, tileWidth, tileHeight }: Grid): Vector {
  const isStaggered = orientation === "staggered" || orientation === "hexagonal";
  return isStaggered ? { x: tileWidth & ~1, y: tileHeight & ~1 } : { x: tileWidth, y: tileHeight };
}

/** The distance between columns and between rows of a staggered grid. */
function stepOf(grid: Grid): Vector {
  const { x, y } = cellSize(grid);
  const along = (size: number): number => Math.trunc((size - grid.side) / 2) + grid.side;
  return grid.staggerAxis === "x" ? { x: along(x), y } : { x, y: along(y) };
}

/** The top left corner of the box around a cell. */
export function cornerOf(grid: Grid, column: number, row: number): Vector {
  const { orientation, tileWidth, tileHeight } = grid;
  if (orientation === "orthogonal") return { x: column * tileWidth, y: row * tileHeight };
  if (orientation === "isometric") {
    // Odd sides put corners between pixels. Tiled's own rounding depends on the layer, and is most often this.
    return {
      x: Math.floor(((column - row + grid.rows - 1) * tileWidth) / 2) + (tileWidth & 1),
      y: Math.ceil(((column + row) * tileHeight) / 2),
    };
  }
  const { x, y } = stepOf(grid);
  if (grid.staggerAxis === "x") {
    return { x: column * x, y: (row + ((column & 1) === grid.shifted ? 0.5 : 0)) * y };
  }
  return { x: (column + ((row & 1) === grid.shifted ? 0.5 : 0)) * x, y: row * y };
}

export function middleOf(grid: Grid, column: number, row: number): Vector {
  if (grid.orientation === "isometric") return project(grid, column + 0.5, row + 0.5);
  const { x, y } = cornerOf(grid, column, row);
  const size = cellSize(grid);
  return { x: x + size.x / 2, y: y + size.y / 2 };
}

/** From columns and rows of an isometric grid, which may be fractions, to pixels. */
export function project(
  { tileWidth, tileHeight, rows }: Grid,
  column: number,
  row: number,
): Vector {
  return { x: ((column - row + rows) * tileWidth) / 2, y: ((column + row) * tileHeight) / 2 };
}

/** The corners of a cell of a staggered grid, from its middle. */
export function outlineOf(grid: Grid): Vector[] {
  const size = cellSize(grid);
  const isAlongX = grid.staggerAxis === "x";
  const tip = (isAlongX ? size.x : size.y) / 2;
  const flank = (isAlongX ? size.y : size.x) / 2;
  const ends = grid.side > 0 ? [-grid.side / 2, grid.side / 2] : [0];
  const half = [[-tip, 0], ...ends.map((end) => [end, -flank])];
  const corners = [...half, ...half.map(([along, across]) => [0 - along, 0 - across])];
  return corners.map(([along, across]) =>
    isAlongX ? { x: along, y: across } : { x: across, y: along },
  );
}

export function cellOf(grid: Grid, { x, y }: Vector): { column: number; row: number } {
  const { orientation, tileWidth, tileHeight } = grid;
  if (orientation === "orthogonal") {
    return { column: Math.floor(x / tileWidth), row: Math.floor(y / tileHeight) };
  }
  if (orientation === "isometric") {
    const across = x / tileWidth - grid.rows / 2;
    return {
      column: Math.floor(y / tileHeight + across),
      row: Math.floor(y / tileHeight - across),
    };
  }
  const step = stepOf(grid);
  const outline = outlineOf(grid);
  let best = { column: 0, row: 0, depth: -Infinity };
  for (const column of [Math.floor(x / step.x) - 1, Math.floor(x / step.x)]) {
    for (const row of [Math.floor(y / step.y) - 1, Math.floor(y / step.y)]) {
      const middle = middleOf(grid, column, row);
      const depth = depthIn(outline, x - middle.x, y - middle.y);
      if (depth > best.depth) best = { column, row, depth };
    }
  }
  return { column: best.column, row: best.row };
}

/** It is 1 in the middle of the outline, 0 on it, and less outside. */
function depthIn(outline: readonly Vector[], x: number, y: number): number {
  const depths = outline.map((a, i) => {
    const b = outline[(i + 1) % outline.length];
    return ((a.x - x) * (b.y - y) - (a.y - y) * (b.x - x)) / (a.x * b.y - a.y * b.x);
  });
  return Math.min(...depths.filter(Number.isFinite));
}

/** The cells that cover a rectangle of pixels, with some to spare. */
export function regionOver(grid: Grid, { left, top, right, bottom }: Region): Region {
  const corners = [left, right].flatMap((x) => [top, bottom].map((y) => cellOf(grid, { x, y })));
  const columns = corners.map(({ column }) => column);
  const rows = corners.map(({ row }) => row);
  return {
    left: Math.min(...columns) - 1,
    top: Math.min(...rows) - 1,
    right: Math.max(...columns) + 2,
    bottom: Math.max(...rows) + 2,
  };
}

/** Cells are drawn by the first of these numbers, and then by the second. */
export function drawOrderOf(grid: Grid, column: number, row: number): [number, number] {
  const { orientation, renderOrder } = grid;
  if (orientation === "isometric") return [column + row, column];
  if (orientation === "orthogonal") {
    return [
      renderOrder.endsWith("up") ? -row : row,
      renderOrder.startsWith("left") ? -column : column,
    ];
  }
  const isLower = grid.staggerAxis === "x" && (column & 1) === grid.shifted;
  return [2 * row + Number(isLower), column];
}

export function sizeOf(grid: Grid): { width: number; height: number } {
  const { orientation, columns, rows, tileWidth, tileHeight } = grid;
  if (orientation === "orthogonal") {
    return { width: columns * tileWidth, height: rows * tileHeight };
  }
  if (orientation === "isometric") {
    return {
      width: ((columns + rows) * tileWidth) / 2,
      height: ((columns + rows) * tileHeight) / 2,
    };
  }
  const step = stepOf(grid);
  const size = cellSize(grid);
  const isAlongX = grid.staggerAxis === "x";
  return {
    width: (columns - 1) * step.x + size.x + (!isAlongX && rows > 1 ? size.x / 2 : 0),
    height: (rows - 1) * step.y + size.y + (isAlongX && columns > 1 ? size.y / 2 : 0),
  };
}
