import { checkOptions, checkPositive, invalid } from "../../data/describe.ts";
import type { Api, ReadyMade } from "../../store/index.ts";
import { TIME_EPSILON, badSetting, oneOf } from "../settings.ts";
import type { SpriteSheet } from "./sprite-sheet.ts";

/** An entity that plays an animation. Writing another name to `animation` starts that one. */
export interface Animated {
  animation: string;
  /** Set by the behaviour: the frame of the sheet that a `sprite` view shows. */
  frame?: number;
  /** The seconds since it started. Writing 0 starts it again. */
  animationTime?: number;
  /** Set by the behaviour: the animation that `animationTime` belongs to. */
  playing?: string;
}

type Owner = Animated & { readonly id: string };

/**
 * Picks an entity's `frame` from its state, so that it pauses and rewinds with the game. `fps` is for
 * frames with no duration, and is 10 by default.
 * An animation that is `once`, or has a repeat count, stays on its last
 * frame and sends the entity `animationEnd` with its name.
 */
export function animated(
  sheet: SpriteSheet,
  options: { fps?: number; once?: readonly string[] } = {},
): ReadyMade<Owner> {
  checkOptions("animated", options, ["fps", "once"]);
  const { fps = 10, once = [] } = options;
  checkPositive("fps", fps);
  const unknown = once.find((name) => !sheet.animations.has(name));
  if (unknown !== undefined) {
    throw invalid(`Each name in once must be ${oneOf(sheet.animations.keys())}`, unknown);
  }
  const secondsOf = (frame: number): number => (sheet.frames[frame].duration ?? 1000 / fps) / 1000;

  const clips = new Map<string, Clip>();

  function clipOf(entity: Owner): Clip {
    const name = entity.animation;
    const known = clips.get(name);
    if (known) return known;
    const animation = sheet.animations.get(name);
    if (!animation) throw badSetting(entity, "animation", name, oneOf(sheet.animations.keys()));
    const plays = once.includes(name) ? 1 : animation.plays;
    const clip = new Clip(animation.frames, animation.frames.map(secondsOf), plays);
    clips.set(name, clip);
    return clip;
  }

  function update(entity: Owner, dt: number, api: Api): void {
    const name = entity.animation;
    const clip = clipOf(entity);
    const { frames, end } = clip;
    const before = entity.playing === name ? (entity.animationTime ?? 0) : -dt;
    const hasEnded = before + dt >= end - TIME_EPSILON;
    entity.playing = name;
    entity.animationTime = hasEnded ? end : before + dt;
    entity.frame = frames[hasEnded ? frames.length - 1 : clip.indexAt(entity.animationTime)];
    if (hasEnded && before < end) api.notify(`#${entity.id}:animationEnd`, name);
  }

  const begin = (entity: Owner, _: unknown, api: Api): void => update(entity, 0, api);
  return { update, create: begin, morph: begin } as ReadyMade<Owner>;
}

/** One animation, with its times worked out. */
class Clip {
  readonly frames: readonly number[];
  /** When the last play ends. */
  readonly end: number;
  readonly #seconds: readonly number[];
  /** When each frame starts, and then when the last one ends. */
  readonly #starts = [0];

  constructor(frames: readonly number[], seconds: readonly number[], plays: number) {
    this.frames = frames;
    this.#seconds = seconds;
    for (const each of seconds) this.#starts.push(this.#starts.at(-1)! + each);
    this.end = this.#starts.at(-1)! * plays;
  }

  indexAt(time: number): number {
    const starts = this.#starts;
    const count = this.frames.length;
    const inPlay = (time + TIME_EPSILON) % starts[count];
    let low = 0;
    let high = count - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= inPlay) low = middle;
      else high = middle - 1;
    }
    const rounding = count * starts[count] * Number.EPSILON;
    if (inPlay - starts[low] > rounding && starts[low + 1] - inPlay > rounding) return low;
    return this.#countOff(inPlay);
  }

  /** Within rounding of a frame's start, the order of the sums decides, and recordings hold this one. */
  #countOff(time: number): number {
    let index = 0;
    for (let left = time; index < this.frames.length - 1 && left >= this.#seconds[index]; index++) {
      left -= this.#seconds[index];
    }
    return index;
  }
}
