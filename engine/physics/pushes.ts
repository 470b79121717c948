import { invalid } from "../data/describe.ts";
import type { Vector } from "../math/vec.ts";
import { servicesOf, type Api } from "../store/index.ts";
import { isBody } from "./entities/body.ts";
import { currentEntity } from "./entities/current.ts";
import { PLACE, PUSH, number, point } from "./entities/ranges.ts";
import { takeInbox } from "./inbox.ts";
import type { Push } from "./rapier/commands.ts";
import { setupOf } from "./settings.ts";

/** Carries a push to the system, in a store that has no inbox yet. */
export const FIRST_PUSH = "escapement/push";

/** Kicks a dynamic body in the next step: its speed changes by the impulse over its mass. `at` is a point in the world. */
export function applyImpulse(api: object, id: string, impulse: Vector, at?: Vector): void {
  send(api, ["impulse", id, point({ id }, "impulse", impulse, PUSH), placeOf(id, at)]);
}

/** Pushes a dynamic body throughout the next step. `at` is a point in the world. */
export function applyForce(api: object, id: string, force: Vector, at?: Vector): void {
  send(api, ["force", id, point({ id }, "force", force, PUSH), placeOf(id, at)]);
}

/** Turns a dynamic body clockwise throughout the next step. */
export function applyTorque(api: object, id: string, torque: number): void {
  send(api, ["torque", id, number({ id }, "torque", torque, PUSH)]);
}

/** Checks a push again, since a save may have brought it. */
export function isSound(push: Push): boolean {
  try {
    if (push[0] === "torque") number({ id: push[1] }, "torque", push[2], PUSH);
    else point({ id: push[1] }, "push", push[2], PUSH);
    if (push[3]) placeOf(push[1], push[3]);
    return ["impulse", "force", "torque"].includes(push[0]);
  } catch {
    return false;
  }
}

function placeOf(id: string, at: Vector | undefined): Vector | null {
  return at === undefined ? null : point({ id }, "point to push", at, PLACE);
}

function send(api: object, push: Push): void {
  const [kind, id] = push;
  if (!servicesOf(api).isRunning) {
    throw new Error(`Apply the ${kind} in a handler, and not outside an update.`);
  }
  if (!isBody(currentEntity(api, id) ?? {})) {
    throw invalid(`The ${kind} needs the id of a body`, id);
  }
  setupOf(api);
  const inbox = takeInbox(api);
  if (inbox) inbox.pushes.push(push);
  else (api as Api).notify(FIRST_PUSH, push);
}
