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
 * frames with no duration. An animation that is `once`, or has a repeat count, stays on its last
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

  function update(entity: Owner, dt: number, api: Api): void {
    const name = entity.animation;
    const animation = sheet.animations.get(name);
    if (!animation) throw badSetting(entity, "animation", name, oneOf(sheet.animations.keys()));
    const { frames } = animation;
    const length = frames.reduce((sum, frame) => sum + secondsOf(frame), 0);
    const end = length * (once.includes(name) ? 1 : animation.plays);
    const before = entity.playing === name ? (entity.animationTime ?? 0) : -dt;
    const hasEnded = before + dt >= end - TIME_EPSILON;
    entity.playing = name;
    entity.animationTime = hasEnded ? end : before + dt;

    let index = hasEnded ? frames.length - 1 : 0;
    let left = (entity.animationTime + TIME_EPSILON) % length;
    while (index < frames.length - 1 && left >= secondsOf(frames[index])) {
      left -= secondsOf(frames[index]);
      index++;
    }
    entity.frame = frames[index];
    if (hasEnded && before < end) api.notify(`#${entity.id}:animationEnd`, name);
  }

  const begin = (entity: Owner, _: unknown, api: Api): void => update(entity, 0, api);
  return { update, create: begin, morph: begin } as ReadyMade<Owner>;
}
