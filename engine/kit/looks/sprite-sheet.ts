import { Damage, damageAt, eachWithin, within } from "../../data/text/damage.ts";
import { choices, describe, invalid } from "../../data/describe.ts";
import { isFields, type Fields } from "../../data/kinds.ts";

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

type Animation = { frames: number[]; plays: number };

const DIRECTIONS = ["forward", "reverse", "pingpong", "pingpong_reverse"];
/** A ping-pong that repeats is written out frame by frame. */
const MAX_PING_PONG = 1_000_000;

/**
 * Reads the parsed JSON of Aseprite or TexturePacker, as a hash or as an array. The animations are
 * Aseprite's tags, or TexturePacker's `animations`, or else the frames named alike but for a number.
 */
export function readSheet(json: unknown): SpriteSheet {
  if (!isFields(json) || typeof json.frames !== "object" || json.frames === null) {
    throw invalid('A sprite sheet must be an object with "frames"', json, "Pass the parsed JSON.");
  }
  try {
    const frames = Object.entries(json.frames).map(([key, each]) =>
      within(`frames.${key}`, () => readFrame(each, key)),
    );
    return { frames, animations: readAnimations(json, frames) };
  } catch (cause) {
    throw new TypeError(`Cannot read the sprite sheet: ${damageAt(undefined, cause).describe()}.`, {
      cause,
    });
  }
}

function readFrame(given: unknown, key: string): SheetFrame {
  if (!isFields(given)) throw new Damage(`${describe(given)} is not a frame`);
  const filename = given.filename ?? key;
  const { duration, rotated, spriteSourceSize, sourceSize } = given;
  const has = (box: unknown, sides: string[], least = 0): boolean =>
    isFields(box) &&
    sides.every((side) => Number.isFinite(box[side]) && (box[side] as number) >= least);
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
  return { ...given, filename } as SheetFrame;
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
  const parsed = names.map((name) => {
    const [, stem, number] = /^(.*?)[-_ /]*(\d*)(\.\w+)?$/s.exec(name)!;
    return { name, stem: stem || "default", number: Number(number) };
  });
  const groups = new Map<string, string[]>();
  for (const { name, stem } of parsed.sort((a, b) => a.number - b.number)) {
    if (!groups.has(stem)) groups.set(stem, []);
    groups.get(stem)!.push(name);
  }
  return [...groups];
}
