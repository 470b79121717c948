import { checkOptions, checkPositive, invalid } from "../../data/describe.ts";
import { clamp, wrapAngle } from "../../math/scalar.ts";
import { atan2, cos, hypot, sin } from "../../math/trigonometry.ts";
import type { Vector } from "../../math/vec.ts";
import { Grid } from "../collision/grid.ts";
import type { Moving } from "./motion.ts";
import { amount } from "../settings.ts";

/** What steering needs of an entity. Steering changes the velocity, and `motion` does the moving. */
export interface Steering extends Moving {
  maxSpeed: number;
  /** In units per second per second. */
  acceleration: number;
  /** Where `wander` is heading, in radians. */
  heading?: number;
}

type Agent = Steering & { readonly id: string };

/** Changes the velocity, as far as the acceleration allows, toward a share of the top speed. */
function steer(agent: Agent, dx: number, dy: number, share: number, dt: number): void {
  const speed = (amount(agent, "maxSpeed", agent.maxSpeed) * share) / (hypot(dx, dy) || 1);
  const [changeX, changeY] = [dx * speed - agent.vx, dy * speed - agent.vy];
  const most = amount(agent, "acceleration", agent.acceleration) * dt;
  const step = Math.min(1, most / (hypot(changeX, changeY) || 1));
  agent.vx += changeX * step;
  agent.vy += changeY * step;
}

/** Steers toward a point at full speed. */
export function seek(agent: Agent, target: Vector, dt: number): void {
  steer(agent, target.x - agent.x, target.y - agent.y, 1, dt);
}

/** Steers away from a point at full speed. */
export function flee(agent: Agent, threat: Vector, dt: number): void {
  steer(agent, agent.x - threat.x, agent.y - threat.y, 1, dt);
}

/** Steers toward where a moving target will be. */
export function pursue(agent: Agent, target: Vector & Partial<Moving>, dt: number): void {
  seek(agent, foresee(agent, target), dt);
}

/** Steers away from where a moving threat will be. */
export function evade(agent: Agent, threat: Vector & Partial<Moving>, dt: number): void {
  flee(agent, foresee(agent, threat), dt);
}

/** It looks ahead by the time in which the two would meet head on. */
function foresee(agent: Agent, { x, y, vx = 0, vy = 0 }: Vector & Partial<Moving>): Vector {
  const seconds = hypot(x - agent.x, y - agent.y) / (agent.maxSpeed + hypot(vx, vy) || 1);
  return { x: x + vx * seconds, y: y + vy * seconds };
}

/** Turns an entity toward a point, the short way round and by `most` radians at most. A rotation of 0 faces right. */
export function face(
  entity: Vector & { rotation?: number },
  target: Vector,
  most = Infinity,
): void {
  if (!(most >= 0)) throw invalid("The most that an entity turns must be 0 or more", most);
  if (target.x === entity.x && target.y === entity.y) return;
  const { rotation = 0 } = entity;
  const turn = atan2(target.y - entity.y, target.x - entity.x) - rotation;
  entity.rotation = rotation + clamp(wrapAngle(turn), -most, most);
}

/** Steers toward a point, and brakes in time to stop on it. */
export function arrive(agent: Agent, target: Vector, dt: number): void {
  const [dx, dy] = [target.x - agent.x, target.y - agent.y];
  const distance = hypot(dx, dy);
  // The speed from which half the acceleration stops it, and never enough to pass in one tick.
  const speed = Math.min(Math.sqrt(agent.acceleration * distance), distance / (2 * dt || 1));
  steer(agent, dx, dy, Math.min(1, speed / (agent.maxSpeed || 1)), dt);
}

/** Steers along a heading that drifts at random, by about a radian in a second. */
export function wander(agent: Agent, dt: number, api: { random(): number }): void {
  const drift = (api.random() - 0.5) * 3.5 * Math.sqrt(dt);
  agent.heading = (agent.heading ?? atan2(agent.vy, agent.vx)) + drift;
  steer(agent, cos(agent.heading), sin(agent.heading), 1, dt);
}

/** The third argument of `flock`. */
export interface FlockOptions {
  /** How far each one sees. The default is 50. */
  radius?: number;
  /** The weights of keeping apart, heading alike and keeping together. Each defaults to 1. */
  separation?: number;
  alignment?: number;
  cohesion?: number;
}

/** Steers a whole flock, as in `flock(api.query({ type: "bird" }), dt)` in a system. */
export function flock(agents: readonly Agent[], dt: number, options: FlockOptions = {}): void {
  checkOptions("flock", options, ["radius", "separation", "alignment", "cohesion"]);
  const { radius = 50, separation = 1, alignment = 1, cohesion = 1 } = options;
  checkPositive("A flock's radius", radius);
  const grid = new Grid();
  const boxes = grid.prepare(agents.length);
  agents.forEach(({ x, y }, i) => boxes.set([x, y, x + radius, y + radius], 4 * i));
  // For each agent: its neighbours, the sum of their pulls, and the sum of their pushes.
  const [seen, pullX, pullY, pushX, pushY] = [0, 1, 2, 3, 4].map(
    () => new Float64Array(agents.length),
  );

  function notice(i: number, other: Agent, dx: number, dy: number, push: number): void {
    const pace = alignment / (other.maxSpeed || 1);
    seen[i]++;
    pullX[i] += other.vx * pace + (dx / radius) * cohesion;
    pullY[i] += other.vy * pace + (dy / radius) * cohesion;
    pushX[i] -= dx * push;
    pushY[i] -= dy * push;
  }

  grid.forEachOverlap((i, j) => {
    const [dx, dy] = [agents[j].x - agents[i].x, agents[j].y - agents[i].y];
    const distance = hypot(dx, dy);
    if (distance > radius) return;
    const push = (2 * separation * Math.max(0, 1 - (2 * distance) / radius)) / (distance || 1);
    notice(i, agents[j], dx, dy, push);
    notice(j, agents[i], -dx, -dy, push);
  });

  agents.forEach((agent, i) => {
    const [pace, count] = [agent.maxSpeed || 1, seen[i] || 1];
    const dx = agent.vx / pace + pullX[i] / count + pushX[i];
    steer(agent, dx, agent.vy / pace + pullY[i] / count + pushY[i], 1, dt);
  });
}
