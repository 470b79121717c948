import { Damage, damageAt, eachWithin, within } from "../../data/text/damage.ts";
import { choices, describe, invalid } from "../../data/describe.ts";
import { isFields, type Fields } from "../../data/kinds.ts";
import type { Vector } from "../../math/vec.ts";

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
  /** The point that it turns about, as shares of its size before trimming. */
  readonly pivot?: Vector;
  /** In a multipack, the index of its picture. */
  readonly page?: number;
}

/** The frames of one texture or of a multipack, and the animations over them. */
export interface SpriteSheet {
  readonly frames: readonly SheetFrame[];
  /** Each lists indexes into `frames`, and plays that many times. */
  readonly animations: ReadonlyMap<string, { frames: readonly number[]; plays: number }>;
}

type Animation = { frames: number[]; plays: number };

const DIRECTIONS = ["forward", "reverse", "pingpong", "pingpong_reverse"];
/** A ping-pong that repeats is written out frame by frame. */
const MAX_PING_PONG = 1_000_000;

/**
 * Reads the parsed JSON of Aseprite or TexturePacker, as a hash or as an array. The animations are
 * Aseprite's tags, or TexturePacker's `animations`, or else the frames named alike but for a number.
 * A multipack is one file with `textures`, or the list of its files.
 */
export function readSheet(json: unknown): SpriteSheet {
  const files = Array.isArray(json) ? json : [json];
  const pages = files.flatMap((file) =>
    isFields(file) && !file.frames && Array.isArray(file.textures) ? file.textures : [file],
  );
  const hasFrames = (page: unknown): page is Fields =>
    isFields(page) && typeof page.frames === "object" && page.frames !== null;
  if (pages.length === 0 || !pages.every(hasFrames)) {
    throw invalid('A sprite sheet must be an object with "frames"', json, "Pass the parsed JSON.");
  }
  try {
    const frames = pages.flatMap((page, index) =>
      pages.length === 1
        ? readPage(page)
        : within(index, () => readPage(page)).map((frame) => ({ ...frame, page: index })),
    );
    const animations = readAnimations(
      files.length === 1 ? files[0] : joinAnimations(files),
      frames,
    );
    return { frames, animations };
  } catch (cause) {
    throw new TypeError(`Cannot read the sprite sheet: ${damageAt(undefined, cause).describe()}.`, {
      cause,
    });
  }
}

function readPage(page: Fields): SheetFrame[] {
  const entries = Object.entries(page.frames as Fields);
  // A parsed object lists "10" before "00", so the file's order of such names is found again by their numbers.
  const isNumber = ([key]: [string, unknown]): boolean => /^\d+$/.test(key);
  const wasReordered = entries.some(([key]) => /^(0|[1-9]\d*)$/.test(key));
  const numbered = entries.filter(isNumber).sort(([a], [b]) => Number(b) - Number(a));
  const ordered = entries.map((entry) =>
    wasReordered && isNumber(entry) ? numbered.pop()! : entry,
  );
  const frames = ordered.map(([key, each]) => within(`frames.${key}`, () => readFrame(each, key)));
  return withSlicePivots(frames, (page.meta as Fields | undefined)?.slices);
}

/** Aseprite has pivots on slices, each from some frame on. The first slice that has any counts. */
function withSlicePivots(frames: SheetFrame[], slices: unknown): SheetFrame[] {
  type Key = { frame: number; bounds: Vector; pivot: Vector };
  const isKey = (key: unknown): key is Key =>
    has(key, ["frame"]) &&
    [(key as Key).bounds, (key as Key).pivot].every((at) => has(at, ["x", "y"], -Infinity));
  const keys = [slices]
    .flat()
    .map((slice) => [(slice as Fields | undefined)?.keys].flat().filter(isKey))
    .find((each) => each.length > 0);
  if (!keys) return frames;
  const byFrame = new Map(keys.map((key) => [key.frame, key]));
  let key = keys[0];
  return frames.map((frame, index) => {
    key = byFrame.get(index) ?? key;
    const { w, h } = frame.sourceSize ?? frame.frame;
    return {
      ...frame,
      pivot: { x: (key.bounds.x + key.pivot.x) / w, y: (key.bounds.y + key.pivot.y) / h },
    };
  });
}

/** The files of a multipack may each list a part of an animation. */
function joinAnimations(files: readonly Fields[]): Fields {
  const joined = new Map<string, unknown[]>();
  for (const { animations } of files) {
    for (const [name, members] of Object.entries(animations ?? {})) {
      const known = joined.get(name) ?? [];
      const more = [members].flat().filter((member) => !known.includes(member));
      const all = [...known, ...more];
      const isSplit = known.length > 0 && more.length > 0;
      joined.set(
        name,
        isSplit
          ? all.sort((a, b) => parseName(String(a)).number - parseName(String(b)).number)
          : all,
      );
    }
  }
  return joined.size > 0 ? { animations: Object.fromEntries(joined) } : {};
}

function has(box: unknown, sides: string[], least = 0): boolean {
  return (
    isFields(box) &&
    sides.every((side) => Number.isFinite(box[side]) && (box[side] as number) >= least)
  );
}

function readFrame(given: unknown, key: string): SheetFrame {
  if (!isFields(given)) throw new Damage(`${describe(given)} is not a frame`);
  const filename = given.filename ?? key;
  const { duration, rotated, spriteSourceSize, sourceSize } = given;
  function check(isRight: boolean, need: string): void {
    if (!isRight) throw new Damage(`Frame ${describe(filename)} needs ${need}`);
  }
  check(typeof filename === "string", "text as its filename");
  check(has(given.frame, ["x", "y", "w", "h"]), "x, y, w and h, each a number, 0 or more");
  check(has({ duration: duration ?? 1 }, ["duration"], Number.MIN_VALUE), "a duration above 0");
  check(typeof (rotated ?? false) === "boolean", "true or false for rotated");
  check(has(sourceSize ?? { w: 0, h: 0 }, ["w", "h"]), "w and h in its sourceSize");
  const offset = spriteSourceSize ?? { x: 0, y: 0 };
  check(has(offset, ["x", "y"], -Infinity), "x and y in its spriteSourceSize");
  const { pivot: _, page: __, ...rest } = given;
  const pivot = [given.pivot, given.anchor].find((each) => has(each, ["x", "y"], -Infinity));
  return { ...rest, filename, ...(pivot !== undefined && { pivot }) } as SheetFrame;
}

function readAnimations(
  { animations, meta }: Fields,
  frames: SheetFrame[],
): Map<string, Animation> {
  if (!isFields(meta ?? {})) throw damageAt("meta", `${describe(meta)} is not an object`);
  const tags = (meta as Fields | undefined)?.frameTags ?? [];
  const found = new Map(eachWithin("meta.frameTags", tags, (tag) => readTag(tag, frames.length)));
  if (!isFields(animations ?? {})) {
    throw damageAt("animations", `${describe(animations)} is not an object`);
  }

  const names = frames.map(({ filename }) => filename);
  const indexes = new Map(names.map((name, index) => [name, index] as const).reverse());
  const byName = animations || found.size > 0 ? [] : groupByName(names);
  for (const [name, members] of animations ? Object.entries(animations) : byName) {
    const list = eachWithin(`animations.${name}`, members, (member) => {
      if (indexes.has(member as string)) return indexes.get(member as string)!;
      const among = `${choices(names.slice(0, 20))}${names.length > 20 ? ", …" : ""}`;
      throw new Damage(
        `Animation "${name}" must list frames among ${among}, and not ${describe(member)}`,
      );
    });
    if (list.length === 0) throw damageAt(`animations.${name}`, `Animation "${name}" has no frame`);
    found.set(name, { frames: list, plays: Infinity });
  }
  return found;
}

function readTag(tag: unknown, count: number): [string, Animation] {
  if (!isFields(tag) || typeof tag.name !== "string") throw new Damage("a tag needs a name");
  const { name, direction = "forward", repeat } = tag;
  const { from, to } = tag as { from: number; to: number };
  if (!([from, to].every(Number.isInteger) && from >= 0 && from <= to && to < count)) {
    const span = `${describe(from)} to ${describe(to)}`;
    throw new Damage(`Tag "${name}" must span frames from 0 to ${count - 1}, and not ${span}`);
  }
  if (typeof direction !== "string" || !DIRECTIONS.includes(direction)) {
    throw new Damage(`Tag "${name}" has the unknown direction ${describe(direction)}`);
  }
  const run = Array.from({ length: to - from + 1 }, (_, index) => from + index);
  const isPingPong = direction.startsWith("pingpong");
  const times = typeof repeat === "object" && repeat !== null ? NaN : Number(repeat ?? 0);
  if (!Number.isInteger(times) || times < 0 || (isPingPong && times * run.length > MAX_PING_PONG)) {
    throw new Damage(`Tag "${name}" cannot repeat ${describe(repeat)} times`);
  }
  if (direction.endsWith("reverse")) run.reverse();
  const plays = times || Infinity;
  return [name, isPingPong ? pingPong(run, plays) : { frames: run, plays }];
}

/** Aseprite counts each direction as one play. */
function pingPong(run: number[], plays: number): Animation {
  const back = run.toReversed();
  if (plays === Infinity) return { frames: [...run, ...back.slice(1, -1)], plays };
  const rest = Array.from({ length: plays - 1 }, (_, index) => (index % 2 ? run : back).slice(1));
  return { frames: [run, ...rest].flat(), plays: 1 };
}

/** `run_2.png` and `run_10.png` are frames of `run`, in that order. */
function groupByName(names: readonly string[]): [string, string[]][] {
  const parsed = names.map(parseName);
  const groups = new Map<string, string[]>();
  for (const { name, stem } of parsed.sort((a, b) => a.number - b.number)) {
    if (!groups.has(stem)) groups.set(stem, []);
    groups.get(stem)!.push(name);
  }
  return [...groups];
}

function parseName(name: string): { name: string; stem: string; number: number } {
  const [, stem, number] = /^(.*?)[-_ /]*(\d*)(\.\w+)?$/s.exec(name)!;
  return { name, stem: stem || "default", number: Number(number) };
}
