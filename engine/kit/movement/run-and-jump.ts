import { checkOptions, checkWhole, invalid } from "../../data/describe.ts";
import { clamp } from "../../math/scalar.ts";
import type { Api, ReadyMade } from "../../store/index.ts";
import { dropThrough } from "../collision/collider.ts";
import { standsOnLedge, wallSideOf } from "../collision/sides.ts";
import { controls } from "../input.ts";
import { TIME_EPSILON } from "../settings.ts";
import type { Moving } from "./motion.ts";

/** A body that runs and jumps. The behaviour sets all that is optional here but `player`. */
export interface Runner extends Moving {
  /** Whose input it follows. The default is player "1". */
  player?: string;
  /** −1 while it touches a wall on its left, 1 on its right, and otherwise 0. */
  wallSide?: number;
  jumpsLeft?: number;
  /** The seconds for which it can still jump as if from the ground. */
  coyoteLeft?: number;
  /** The seconds for which a press still waits for the ground. */
  bufferLeft?: number;
  /** It rises from a jump that letting go would cut short. */
  isJumping?: boolean;
}

/** The argument of `runAndJump`. Speeds are in units per second, and times in seconds. */
export interface RunAndJumpOptions {
  /** The default is 240. */
  speed?: number;
  /** On the ground. The default is 2,400 units per second², and `Infinity` is at once. */
  acceleration?: number;
  /** The default is half of `acceleration`. */
  airAcceleration?: number;
  /** The default is 600. */
  jumpSpeed?: number;
  /** How many it can make before it lands. The default is 1. */
  jumps?: number;
  /** How late after leaving the ground a jump may come. The default is 0.1. */
  coyoteTime?: number;
  /** How early before landing a jump may come. The default is 0.1. */
  jumpBuffer?: number;
  /** The share of its rise that it keeps when the button is let go. The default is 0.5. */
  cut?: number;
  /** The names of its input. The defaults are "run" and "jump". With `drop` held it falls through ledges. */
  actions?: { run?: string; jump?: string; drop?: string };
}

type Owner = Runner & { readonly id: string; grounded?: boolean };

const NUMBERS = [
  "speed",
  "acceleration",
  "airAcceleration",
  "jumpSpeed",
  "coyoteTime",
  "jumpBuffer",
  "cut",
] as const;

/** Sets a body's velocity from a player's input. List it before `motion`. */
export function runAndJump(options: RunAndJumpOptions = {}): ReadyMade<Owner> {
  checkOptions("runAndJump", options, [...NUMBERS, "jumps", "actions"]);
  for (const name of NUMBERS) {
    const value = options[name] ?? 0;
    if (typeof value === "number" && value >= 0) continue;
    throw invalid(`${name} must be a number, 0 or more`, value);
  }
  const { speed = 240, acceleration = 2400, airAcceleration = acceleration / 2 } = options;
  const { jumpSpeed = 600, jumps = 1, coyoteTime = 0.1, jumpBuffer = 0.1, cut = 0.5 } = options;
  checkWhole("jumps", jumps, 0);
  checkOptions("The actions of runAndJump", options.actions ?? {}, ["run", "jump", "drop"]);
  const { run = "run", jump = "jump", drop } = options.actions ?? {};

  function create(runner: Owner): void {
    runner.wallSide ??= 0;
    runner.jumpsLeft ??= 0;
    runner.coyoteLeft ??= 0;
    runner.bufferLeft ??= 0;
    runner.isJumping ??= false;
  }

  function countDown(runner: Required<Owner>, dt: number, isGrounded: boolean): void {
    runner.bufferLeft = Math.max(0, runner.bufferLeft - dt);
    runner.coyoteLeft = isGrounded ? coyoteTime : Math.max(0, runner.coyoteLeft - dt);
    if (isGrounded) runner.jumpsLeft = jumps;
    // Falling off an edge spends the jump from the ground.
    else if (runner.coyoteLeft <= TIME_EPSILON && runner.jumpsLeft === jumps) {
      runner.jumpsLeft = Math.max(0, jumps - 1);
    }
  }

  function update(given: Owner, dt: number, api: Api): void {
    create(given);
    const runner = given as Required<Owner>;
    const pad = controls(api, given.player);
    const isGrounded = given.grounded === true && runner.vy >= 0;
    const most = dt > 0 ? (isGrounded ? acceleration : airAcceleration) * dt : 0;
    runner.vx = clamp(pad.value(run) * speed, runner.vx - most, runner.vx + most);
    runner.wallSide = wallSideOf(api, runner.id);

    countDown(runner, dt, isGrounded);
    if (pad.pressed(jump)) runner.bufferLeft = jumpBuffer;
    if (runner.jumpsLeft > 0 && (pad.pressed(jump) || runner.bufferLeft > TIME_EPSILON)) {
      runner.vy = -jumpSpeed;
      runner.jumpsLeft--;
      runner.bufferLeft = runner.coyoteLeft = 0;
      runner.isJumping = true;
    } else if (
      drop !== undefined &&
      isGrounded &&
      pad.held(drop) &&
      standsOnLedge(api, runner.id)
    ) {
      dropThrough(runner);
    }
    if (runner.isJumping && (runner.vy >= 0 || !pad.held(jump))) {
      if (runner.vy < 0) runner.vy *= cut;
      runner.isJumping = false;
    }
  }

  return { create, update } as ReadyMade<Owner>;
}
