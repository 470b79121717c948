import { copy } from "../../data/copy.ts";
import { checkOptions } from "../../data/describe.ts";
import { ease } from "../../math/easing.ts";
import { servicesOf, type Api, type ReadyMade } from "../../store/index.ts";
import { TIME_EPSILON, badSetting } from "../settings.ts";
import { checkSteps, type ScriptStep } from "./script-steps.ts";
import { mixField, startOf } from "./tweens.ts";

/** How far one list of steps has come. */
interface Thread {
  /** The index of its present step. */
  at: number;
  /** The seconds in that step, or the rounds of a `repeat`. */
  spent: number;
  /** The values that a tween began from. */
  from?: number[];
  awaits?: string;
  heard?: number;
  inner?: Thread[];
}

/** An entity's running scripts. There is one at most for each name. */
export interface Scripted {
  scripts?: { name: string; steps: readonly ScriptStep[]; thread: Thread }[];
}

type Owner = Scripted & { readonly id: string };

/** What a script runs for. */
interface Run {
  readonly owner: Owner;
  readonly api: Api;
  readonly hears: readonly string[];
}

/** In place of the seconds that a step has left over: it has not ended. */
const RUNNING = -1;
const DEFAULT_NAME = "main";

/** Starts steps with the next tick, in place of any script of that name. The entity needs `scripted`. */
export function script(entity: Owner, steps: readonly ScriptStep[], name = DEFAULT_NAME): void {
  checkSteps(entity, steps);
  cancelScript(entity, name);
  entity.scripts ??= [];
  entity.scripts.push({ name, steps: copy(steps, "steps"), thread: start() });
}

/** Stops a script where it is. What it has already sent still arrives. */
export function cancelScript(entity: Owner, name = DEFAULT_NAME): void {
  const index = entity.scripts?.findIndex((each) => each.name === name) ?? -1;
  if (index >= 0) entity.scripts!.splice(index, 1);
}

/** Runs the scripts that `script` starts. `hears` lists the events that their `until` steps wait for. */
export function scripted(options: { hears?: readonly string[] } = {}): ReadyMade<Owner> {
  checkOptions("scripted", options, ["hears"]);
  const { hears = [] } = options;
  const listeners = hears.map((name) => [
    name,
    (owner: Owner) => owner.scripts?.forEach(({ thread }) => hear(thread, name)),
  ]);
  function update(owner: Owner, dt: number, api: Api): void {
    const { scripts = [] } = owner;
    for (let i = 0; i < scripts.length; i++) {
      const hasEnded = advance(scripts[i].steps, scripts[i].thread, dt, { owner, api, hears }) >= 0;
      if (hasEnded) scripts.splice(i--, 1);
    }
  }
  return { ...Object.fromEntries(listeners), update };
}

function start(): Thread {
  return { at: 0, spent: 0 };
}

function hear(thread: Thread, name: string): void {
  if (thread.awaits === name) thread.heard = (thread.heard ?? 0) + 1;
  for (const inner of thread.inner ?? []) hear(inner, name);
}

/** Returns the seconds that are left once the steps have ended, so that a script keeps time to less than a tick. */
function advance(steps: readonly ScriptStep[], thread: Thread, seconds: number, run: Run): number {
  let left = seconds;
  while (thread.at < steps.length) {
    left = perform(steps[thread.at], thread, left, run);
    if (left === RUNNING) break;
    thread.at++;
    thread.spent = 0;
    for (const field of ["from", "awaits", "heard", "inner"] as const) {
      if (field in thread) delete thread[field];
    }
  }
  return left;
}

function perform(step: ScriptStep, thread: Thread, seconds: number, run: Run): number {
  const { owner, api, hears } = run;
  if ("wait" in step) return spend(thread, seconds, step.wait);
  if ("to" in step) return glide(step, thread, seconds, run);
  if ("repeat" in step) return loop(step, thread, seconds, run);
  if ("together" in step) {
    thread.inner ??= step.together.map(start);
    const lefts = step.together.map((lane, i) => advance(lane, thread.inner![i], seconds, run));
    return Math.min(seconds, ...lefts);
  }
  if ("until" in step) {
    if (!hears.includes(step.until)) {
      throw badSetting(owner, "script's until", step.until, "listed in scripted({ hears })");
    }
    thread.awaits = step.until;
    return (thread.heard ?? 0) >= (step.times ?? 1) ? seconds : RUNNING;
  }
  api.notify("send" in step ? step.send : `#${owner.id}:${step.tell}`, step.payload);
  return seconds;
}

function spend(thread: Thread, seconds: number, length: number): number {
  thread.spent += seconds;
  return thread.spent < length - TIME_EPSILON ? RUNNING : Math.max(0, thread.spent - length);
}

/** If the other entity is gone, the step still takes its time. */
function glide(
  step: Extract<ScriptStep, { to: object }>,
  thread: Thread,
  seconds: number,
  run: Run,
): number {
  const left = spend(thread, seconds, step.duration);
  const target = step.of === undefined ? run.owner : servicesOf(run.api).entity(step.of);
  if (!target) return left;
  const fields = target as unknown as Record<string, number>;
  const goals = Object.entries(step.to);
  thread.from ??= goals.map(([field]) => startOf(target, field));
  goals.forEach(([field, to], i) => {
    const share = ease(step.ease ?? "linear", thread.spent / step.duration);
    fields[field] = left === RUNNING ? mixField(field, thread.from![i], to, share) : to;
  });
  return left;
}

function loop(
  step: Extract<ScriptStep, { repeat: number }>,
  thread: Thread,
  seconds: number,
  run: Run,
): number {
  let left = seconds;
  thread.inner ??= [start()];
  while (thread.spent < step.repeat) {
    const before = left;
    const isFresh =
      thread.inner[0].at === 0 &&
      Object.keys(thread.inner[0]).length === 2 &&
      thread.inner[0].spent === 0;
    left = advance(step.steps, thread.inner[0], left, run);
    if (left === RUNNING) break;
    thread.spent++;
    thread.inner[0] = start();
    // An endless round that takes no time runs once in each tick.
    if (step.repeat === Infinity && isFresh && left >= before) return RUNNING;
  }
  return left;
}
