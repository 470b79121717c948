import { choices, invalid } from "../data/describe.ts";
import { exp } from "./exponential.ts";
import { clamp } from "./scalar.ts";
import { cos } from "./trigonometry.ts";

/** Each curve as it eases in. Its other two forms are reflections. */
const CURVES = {
  Quad: (t: number) => t * t,
  Cubic: (t: number) => t * t * t,
  Sine: (t: number) => 1 - cos((t * Math.PI) / 2),
  Expo: (t: number) => (exp(7 * t) - 1) / (exp(7) - 1),
  Back: (t: number) => t * t * (2.7 * t - 1.7),
  Elastic: (t: number) => t * exp(5 * (t - 1)) * cos(6.5 * Math.PI * (1 - t)),
  Bounce(t: number): number {
    // Arcs that double in width and so quadruple in height. The last one is cut at its top.
    let [start, width] = [0, 1 / 11];
    for (; t > start + width; width *= 2) start += width;
    return ((t - start) * (start + width - t) * 121) / 16;
  },
};

/** The name of a curve from 0 to 1. */
export type Easing = "linear" | `${"in" | "out" | "inOut"}${keyof typeof CURVES}`;

type Curve = (t: number) => number;

const BY_NAME = /* @__PURE__ */ listEasings();

/** The name of every easing. */
export const EASINGS: readonly Easing[] = /* @__PURE__ */ listNames();

/** An object, since a call site that meets one name then inlines its curve, and with a `Map` it cannot. */
function listEasings(): Readonly<Record<string, Curve | undefined>> {
  const easings = new Map<string, Curve>([["linear", (t) => t]]);
  for (const [name, curve] of Object.entries(CURVES)) {
    easings.set(`in${name}`, curve);
    easings.set(`out${name}`, (t) => 1 - curve(1 - t));
    easings.set(`inOut${name}`, (t) => (t < 0.5 ? curve(2 * t) / 2 : 1 - curve(2 - 2 * t) / 2));
  }
  return Object.freeze(Object.setPrototypeOf(Object.fromEntries(easings), null));
}

function listNames(): readonly Easing[] {
  return Object.freeze(Object.keys(BY_NAME) as Easing[]);
}

/** Eases `t`, which runs from 0 to 1. The result is exact at both ends. */
export function ease(easing: Easing, t: number): number {
  const curve = BY_NAME[easing];
  if (!curve) throw invalid(`An easing must be one of ${choices(EASINGS)}`, easing);
  return t <= 0 || t >= 1 ? clamp(t, 0, 1) : curve(t);
}
