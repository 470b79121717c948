import { checkOptions, checkPositive, invalid } from "../../data/describe.ts";

/** A run of cells in one row of a level. Like a collider, it is placed by its middle. */
export interface Tile {
  x: number;
  y: number;
  width: number;
  height: number;
  /** The characters that it was found by. */
  text: string;
  row: number;
}

/**
 * Finds each match of a pattern in a level that is written as rows of text, one character to a
 * cell of the given size. `/#+/` makes one long tile of a stretch of floor, and `/#/` many.
 */
export function findTiles(
  rows: readonly string[],
  pattern: RegExp,
  cell: { width: number; height: number },
): Tile[] {
  if (!Array.isArray(rows) || !rows.every((row) => typeof row === "string")) {
    throw invalid("A level must be an array of strings", rows, 'Try text.split("\\n").');
  }
  if (!(pattern instanceof RegExp)) throw invalid("Tiles are found by a RegExp", pattern);
  checkOptions("findTiles", cell, ["width", "height"]);
  checkPositive("A cell's width", cell.width);
  checkPositive("A cell's height", cell.height);
  const all = new RegExp(pattern, `${pattern.flags.replace("g", "")}g`);
  const cellsIn = (text: string): number => Array.from(text).length;

  return rows.flatMap((line: string, row) =>
    Array.from(line.matchAll(all))
      .filter(([text]) => text !== "")
      .map(({ 0: text, index }) => ({
        x: (cellsIn(line.slice(0, index)) + cellsIn(text) / 2) * cell.width,
        y: (row + 0.5) * cell.height,
        width: cellsIn(text) * cell.width,
        height: cell.height,
        text,
        row,
      })),
  );
}
