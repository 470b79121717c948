import { checkOptions, checkPositive, checkWhole, invalid } from "../../data/describe.ts";
import type { SpriteSheet } from "./sprite-sheet.ts";

/** The argument of `gridSheet`. Sizes are in pixels. */
export interface GridSheetOptions {
  width: number;
  /** The default is `width`. */
  height?: number;
  columns: number;
  /** The default is 1. */
  rows?: number;
  margin?: number;
  spacing?: number;
  /** The frames of each, counted row by row from 0: as a list, or as a span with both its ends. */
  animations?: Readonly<Record<string, readonly number[] | { from: number; to: number }>>;
}

const NAMES = ["width", "height", "columns", "rows", "margin", "spacing", "animations"];
const MAX_FRAMES = 100_000;

/** A sheet whose frames are of one size, and lie in rows. */
export function gridSheet(options: GridSheetOptions): SpriteSheet {
  checkOptions("gridSheet", options, NAMES);
  const { width, height = width, columns, rows = 1, margin = 0, spacing = 0 } = options;
  checkPositive("width", width);
  checkPositive("height", height);
  checkWhole("columns", columns, 1);
  checkWhole("rows", rows, 1);
  checkWhole("margin", margin, 0);
  checkWhole("spacing", spacing, 0);
  const count = columns * rows;
  if (count > MAX_FRAMES) throw invalid(`A grid must have ${MAX_FRAMES} frames at most`, count);
  const frames = Array.from({ length: count }, (_, index) => {
    const x = margin + (index % columns) * (width + spacing);
    const y = margin + Math.floor(index / columns) * (height + spacing);
    return { filename: String(index), frame: { x, y, w: width, h: height } };
  });
  const animations = Object.entries(options.animations ?? {}).map(([name, given]) => {
    const isSpan = typeof given === "object" && given !== null && "from" in given;
    const listed = isSpan ? [given.from, given.to] : [given].flat();
    const at = listed.findIndex(
      (index) => !(Number.isInteger(index) && index >= 0 && index < count),
    );
    if (at >= 0 || listed.length === 0) {
      throw invalid(`Animation "${name}" must have frames from 0 to ${count - 1}`, listed[at]);
    }
    return [
      name,
      { frames: isSpan ? span(given.from, given.to) : listed, plays: Infinity },
    ] as const;
  });
  return { frames, animations: new Map(animations) };
}

function span(from: number, to: number): number[] {
  return Array.from({ length: Math.abs(to - from) + 1 }, (_, i) => from + i * Math.sign(to - from));
}
