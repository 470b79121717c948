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

  const tiles: Tile[] = [];
  rows.forEach((line: string, row) => {
    let column = 0;
    let counted = 0;
    for (const { 0: text, index } of line.matchAll(all)) {
      if (text === "") continue;
      // A match may start in the middle of a character, which has then been counted already.
      const isSplit = counted > 0 && line.codePointAt(counted - 1)! > 0xffff && index > counted;
      column += cellsIn(line.slice(counted, index)) - Number(isSplit);
      counted = index;
      tiles.push({
        x: (column + cellsIn(text) / 2) * cell.width,
        y: (row + 0.5) * cell.height,
        width: cellsIn(text) * cell.width,
        height: cell.height,
        text,
        row,
      });
    }
  });
  return tiles;
}
