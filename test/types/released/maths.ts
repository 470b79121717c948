import {
  EASINGS,
  atan2,
  clamp,
  cos,
  ease,
  exp,
  hypot,
  lerp,
  log,
  noise,
  pick,
  pow,
  randomInt,
  randomRange,
  shuffle,
  sin,
  vec,
  type Easing,
  type Vector,
} from "escapement";
import { gives, holds, number, point, some, strings, takes, type Point } from "./pin.ts";

type Curve = "Quad" | "Cubic" | "Sine" | "Expo" | "Back" | "Elastic" | "Bounce";
takes<Easing, "linear" | `${"in" | "out" | "inOut"}${Curve}`>();
gives<readonly Easing[]>(EASINGS);
holds<Vector, Point>();

const dice = { random: () => number };
gives<string>(pick(dice, strings));
gives<string[]>(shuffle(dice, strings));
gives<number[]>([
  ease(some<Easing>(), number),
  exp(number),
  log(number),
  pow(number, number),
  sin(number),
  cos(number),
  atan2(number, number),
  hypot(number, number),
  clamp(number, number, number),
  lerp(number, number, number),
  noise(number, number),
  noise(number, number, number),
  randomRange(dice, number, number),
  randomInt(dice, number, number),
  vec.dot(point, point),
  vec.length(point),
  vec.distance(point, point),
  vec.angle(point),
]);
gives<Point[]>([
  vec.add(point, point),
  vec.sub(point, point),
  vec.scale(point, number),
  vec.normalize(point),
  vec.normalize(point, number),
  vec.limit(point, number),
  vec.fromAngle(number),
  vec.fromAngle(number, number),
  vec.rotate(point, number),
]);
