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
} from "escapement";

// By name, so that a later easing changes nothing here.
const RELEASED_EASINGS = EASINGS.filter((name) =>
  /^(linear|(in|out|inOut)(Quad|Cubic|Sine|Expo|Back|Elastic|Bounce))$/.test(name),
).sort();

function results(t, api) {
  const a = { x: randomRange(api, -50, 50), y: randomRange(api, -50, 50) };
  const b = vec.fromAngle(t, 30);
  const vectors = [
    vec.add(a, b),
    vec.sub(a, b),
    vec.scale(a, t),
    vec.normalize(a),
    vec.normalize(a, 7),
    vec.normalize({ x: 0, y: 0 }),
    vec.limit(a, 35),
    vec.fromAngle(-t),
    vec.rotate(a, t),
  ];
  return [
    sin(a.x),
    cos(a.y),
    sin(a.x * 1e4),
    cos(a.y * 1e4),
    atan2(a.y, a.x),
    atan2(0, a.x),
    hypot(a.x, a.y),
    exp(a.x / 10),
    log(Math.abs(a.y)),
    pow(Math.abs(a.x), a.y / 25),
    pow(a.x, 3),
    clamp(a.x, -20, 20),
    lerp(a.x, a.y, t),
    noise(3, a.x),
    noise(4, a.x, a.y),
    randomInt(api, -3, 9),
    pick(api, [2, 3, 5, 7]),
    ...shuffle(api, [1, 2, 3, 4, 5]),
    vec.dot(a, b),
    vec.length(a),
    vec.distance(a, b),
    vec.angle(a),
    ...vectors.flatMap(({ x, y }) => [x, y]),
    ...RELEASED_EASINGS.map((easing) => ease(easing, t % 1)),
  ];
}

export const game = {
  types: {
    table: {
      update(table, dt, api) {
        table.last = results(api.tick * dt, api);
        // A recording does not hash every tick, so the sums carry those between.
        table.sums = table.last.map((value, index) => value + (table.sums[index] ?? 0));
      },
    },
  },
  entities: { table: { type: "table", last: [], sums: [] } },
};
