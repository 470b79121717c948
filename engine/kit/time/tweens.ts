import { checkOptions } from "../../data/describe.ts";
import { mixColours } from "../../math/colour.ts";
import { EASINGS, ease, type Easing } from "../../math/easing.ts";
import { lerp } from "../../math/scalar.ts";
import type { Api, ReadyMade } from "../../store/index.ts";
import { TIME_EPSILON, amount, badSetting, finite, oneOf } from "../settings.ts";

/** One step of a tween: numeric fields of `E`, and where they go. Times are in seconds. */
export interface TweenStep<E> {
  to: { [Field in keyof E]?: number };
  duration: number;
  ease?: Easing;
  delay?: number;
}

/** A step that only waits, for its `delay` and its `duration`. */
type Wait = { to?: undefined; duration?: number; delay?: number };

/** The third argument of `tween`. */
export interface TweenOptions {
  /** How many more times it plays. It may be `Infinity`. */
  repeat?: number;
  /** Each play goes there and back. */
  yoyo?: boolean;
  /** The event that the entity gets at the end. */
  done?: string;
}

/** One field's change in one step. */
interface Leg {
  field: string;
  from: number;
  to: number;
  start: number;
  duration: number;
  ease: Easing;
}

interface Tween {
  time: number;
  /** The seconds that all the steps take, one way. */
  length: number;
  plays: number;
  yoyo: boolean;
  done: string | undefined;
  legs: Leg[];
}

/** An entity's running tweens. Emptying the list stops them. */
export interface Tweened {
  tweens?: Tween[];
}

type Owner = Tweened & { readonly id: string };
type Numbers = Record<string, number>;

const UNSET_POSE: Readonly<Numbers> = {
  scale: 1,
  scaleX: 1,
  scaleY: 1,
  alpha: 1,
  rotation: 0,
  tint: 0xffffff,
};

/** Starts a step, or a sequence of them, and takes its fields over from other tweens. It needs `tweens`. */
export function tween<E extends Owner>(
  entity: E,
  steps: TweenStep<E> | Wait | readonly (TweenStep<E> | Wait)[],
  options: TweenOptions = {},
): void {
  checkOptions("tween", options, ["repeat", "yoyo", "done"]);
  const { repeat = 0, yoyo = false, done } = options;
  if (!(repeat >= 0 && Math.floor(repeat) === repeat)) {
    throw badSetting(entity, "tween's repeat", repeat, "a whole number, 0 or more, or Infinity");
  }
  const legs: Leg[] = [];
  const targets = new Map<string, number>();
  let length = 0;
  for (const step of [steps].flat() as Partial<TweenStep<E>>[]) {
    checkOptions("A tween's step", step, ["to", "duration", "ease", "delay"]);
    const { ease = "linear", delay = 0 } = step;
    if (!EASINGS.includes(ease)) throw badSetting(entity, "tween's ease", ease, oneOf(EASINGS));
    const start = length + amount(entity, "tween's delay", delay);
    const duration = amount(entity, "tween's duration", step.duration ?? (step.to ? undefined : 0));
    for (const [field, to] of Object.entries(step.to ?? {})) {
      const from = targets.get(field) ?? startOf(entity, field);
      targets.set(field, to as number);
      legs.push({
        field,
        from,
        to: finite(entity, `target for ${field}`, to),
        start,
        duration,
        ease,
      });
    }
    length = start + duration;
  }
  const isOurs = ({ field }: Leg): boolean => targets.has(field);
  const others = (entity.tweens ?? []).filter((each) => {
    if (!each.legs.some(isOurs)) return true;
    each.legs = each.legs.filter((leg) => !isOurs(leg));
    return each.legs.length > 0;
  });
  entity.tweens = [...others, { time: 0, length, plays: repeat + 1, yoyo, done, legs }];
}

/** Runs the tweens that `tween` starts. */
export const tweens: ReadyMade<Owner> = {
  update: function tweensUpdate(entity, dt, api: Api) {
    let ended: Set<Tween> | undefined;
    const running = entity.tweens;
    for (let i = 0; running && i < running.length; i++) {
      if (advance(entity, running[i], dt)) ended = (ended ?? new Set()).add(running[i]);
    }
    if (!ended) return;
    entity.tweens = entity.tweens!.filter((each) => !ended.has(each));
    for (const { done } of ended) if (done !== undefined) api.notify(`#${entity.id}:${done}`);
  },
};

/** Sets the fields from the time alone, and returns whether the tween has ended. */
function advance(entity: object, running: Tween, dt: number): boolean {
  const { length, yoyo, legs } = running;
  const round = yoyo ? 2 * length : length;
  running.time += dt;
  const hasEnded = round === 0 || running.time >= round * running.plays - TIME_EPSILON;
  const inRound = hasEnded ? round : remainder(running.time, round);
  const time = inRound > length ? round - inRound : inRound;
  // A field shows the last of its legs that has begun, or else the start of its first.
  const fields = entity as Numbers;
  if (legs.length === 1 && !(hasEnded && yoyo) && time >= legs[0].start) {
    fields[legs[0].field] = valueAt(legs[0], time);
    return hasEnded;
  }
  for (let i = legs.length - 1; i >= 0; i--) fields[legs[i].field] = legs[i].from;
  if (hasEnded && yoyo) return true;
  for (let i = 0; i < legs.length && time >= legs[i].start; i++) {
    fields[legs[i].field] = valueAt(legs[i], time);
  }
  return hasEnded;
}

function valueAt({ field, from, to, start, duration, ease: easing }: Leg, time: number): number {
  if (time >= start + duration) return to;
  return mixField(field, from, to, ease(easing, (time - start) / duration));
}

/** A field of the pose that the entity lacks starts from what the renderer shows. */
export function startOf(entity: { readonly id: string }, field: string): number {
  const value = (entity as object as Partial<Numbers>)[field];
  if (value !== undefined) return finite(entity, field, value);
  if (Object.hasOwn(UNSET_POSE, field)) return UNSET_POSE[field];
  throw badSetting(entity, field, value, "given a number to start from before it is tweened");
}

export function mixField(field: string, from: number, to: number, share: number): number {
  return field === "tint" ? mixColours(from, to, share) : lerp(from, to, share);
}

/** `time % round` to the bit, in a fraction of its time. With `round` cut in two halves, both products are exact. */
function remainder(time: number, round: number): number {
  const rounds = Math.floor(time / round);
  const scaled = round * 0x8000001;
  const high = scaled - (scaled - round);
  const rest = time - rounds * high - rounds * (round - high);
  return rounds > 0 && rounds < 0x4000000 && rest > 0 && rest < round ? rest : time % round;
}
