import { choices, invalid } from "../../data/describe.ts";
import { isFields } from "../../data/kinds.ts";

interface Box {
  x: number;
  y: number;
  w: number;
  h: number;
}

/** One picture of a sheet, as the exporters describe it. */
export interface SheetFrame {
  readonly filename: string;
  readonly frame: Box;
  readonly rotated?: boolean;
  readonly spriteSourceSize?: Box;
  readonly sourceSize?: Pick<Box, "w" | "h">;
  /** In milliseconds. */
  readonly duration?: number;
}

/** The frames of one texture, and the animations over them. */
export interface SpriteSheet {
  readonly frames: readonly SheetFrame[];
  /** Each lists indexes into `frames`, and plays that many times. */
  readonly animations: ReadonlyMap<string, { frames: readonly number[]; plays: number }>;
}

interface Exported {
  frames: Record<string, SheetFrame> | SheetFrame[];
  animations?: Record<string, string[]>;
  meta?: {
    frameTags?: { name: string; from: number; to: number; direction?: string; repeat?: string }[];
  };
}

/**
 * Reads the parsed JSON of Aseprite or TexturePacker, as a hash or as an array. The animations are
 * Aseprite's tags, or TexturePacker's `animations`, or else the frames named alike but for a number.
 */
export function readSheet(json: unknown): SpriteSheet {
  const { frames: listed, animations, meta } = (isFields(json) ? json : {}) as Partial<Exported>;
  if (typeof listed !== "object" || listed === null) {
    throw invalid('A sprite sheet must be an object with "frames"', json, "Pass the parsed JSON.");
  }
  const frames = Object.entries(listed).map(([key, each]) =>
    checkFrame({ ...each, filename: each?.filename ?? key }),
  );
  const names = frames.map(({ filename }) => filename);
  const sheet = { frames, animations: new Map<string, { frames: number[]; plays: number }>() };

  for (const { name, from, to, direction = "forward", repeat } of meta?.frameTags ?? []) {
    if (!(Number.isInteger(from) && from >= 0 && from <= to && to < frames.length)) {
      throw invalid(
        `Tag "${name}" must span frames from 0 to ${frames.length - 1}`,
        `${from} to ${to}`,
      );
    }
    const run = Array.from({ length: to - from + 1 }, (_, index) => from + index);
    if (direction.endsWith("reverse")) run.reverse();
    const plays = Number(repeat) || Infinity;
    sheet.animations.set(
      name,
      direction.startsWith("pingpong") ? pingPong(run, plays) : { frames: run, plays },
    );
  }

  const lists = animations
    ? Object.entries(animations)
    : sheet.animations.size > 0
      ? []
      : groupByName(names);
  for (const [name, members] of lists) {
    const missing = members.find((member) => !names.includes(member));
    if (missing !== undefined || members.length === 0) {
      throw invalid(`Animation "${name}" must list frames among ${choices(names)}`, missing);
    }
    sheet.animations.set(name, {
      frames: members.map((member) => names.indexOf(member)),
      plays: Infinity,
    });
  }
  return sheet;
}

function checkFrame(each: SheetFrame): SheetFrame {
  const { x, y, w, h } = each.frame ?? {};
  if ([x, y, w, h].every((value) => value >= 0) && (each.duration ?? 1) > 0) return each;
  throw new TypeError(
    `Frame "${each.filename}" needs x, y, w and h, and any duration must be above 0.`,
  );
}

/** Aseprite counts each direction as one play. */
function pingPong(run: number[], plays: number): { frames: number[]; plays: number } {
  const back = run.toReversed();
  if (plays === Infinity) return { frames: [...run, ...back.slice(1, -1)], plays };
  const rest = Array.from({ length: plays - 1 }, (_, index) => (index % 2 ? run : back).slice(1));
  return { frames: [run, ...rest].flat(), plays: 1 };
}

/** `run_2.png` and `run_10.png` are frames of `run`, in that order. */
function groupByName(names: readonly string[]): [string, string[]][] {
  const parsed = names.map((name) => {
    const [, stem, number] = /^(.*?)[-_ /]*(\d*)(\.\w+)?$/s.exec(name)!;
    return { name, stem: stem || "default", number: Number(number) };
  });
  const groups = new Map<string, string[]>();
  for (const { name, stem } of parsed.sort((a, b) => a.number - b.number)) {
    groups.set(stem, [...(groups.get(stem) ?? []), name]);
  }
  return [...groups];
}
