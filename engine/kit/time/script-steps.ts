import { checkOptions, checkWhole, choices, invalid } from "../../data/describe.ts";
import { isFields } from "../../data/kinds.ts";
import { EASINGS, type Easing } from "../../math/easing.ts";
import { amount, badSetting, finite, oneOf } from "../settings.ts";

/** One step of a script. It is plain data, so a script is saved half way. Times are in seconds. */
export type ScriptStep =
  | {
      /** Waits for this many seconds. */
      readonly wait: number;
    }
  | {
      /** Tweens these fields of the entity, or of the one whose id is `of`. */
      readonly to: Readonly<Record<string, number>>;
      readonly duration: number;
      readonly ease?: Easing;
      readonly of?: string;
    }
  | {
      /** Sends this event as `notify` does. */
      readonly send: string;
      readonly payload?: unknown;
    }
  | {
      /** Sends this event to the entity itself. */
      readonly tell: string;
      readonly payload?: unknown;
    }
  | {
      /** Waits until the entity gets this event, once or so many `times`. */
      readonly until: string;
      readonly times?: number;
    }
  | {
      /** Runs `steps` this many times. It may be `Infinity`. */
      readonly repeat: number;
      readonly steps: readonly ScriptStep[];
    }
  | {
      /** Runs lists of steps side by side, until the last has ended. */
      readonly together: readonly (readonly ScriptStep[])[];
    };

const FIELDS: Readonly<Record<string, readonly string[]>> = {
  wait: ["wait"],
  to: ["to", "duration", "ease", "of"],
  send: ["send", "payload"],
  tell: ["tell", "payload"],
  until: ["until", "times"],
  repeat: ["repeat", "steps"],
  together: ["together"],
};

/** A bad step is refused when the script starts, and not minutes into a cutscene. */
export function checkSteps(owner: { readonly id: string }, steps: readonly ScriptStep[]): void {
  if (!Array.isArray(steps as unknown)) throw invalid("A script's steps must be a list", steps);
  for (const step of steps) {
    const kind = Object.keys(FIELDS).find((name) => isFields(step) && name in step);
    if (!kind) {
      throw invalid(`A script's step must have one of ${choices(Object.keys(FIELDS))}`, step);
    }
    checkOptions(`A step with "${kind}"`, step, FIELDS[kind]);
    if ("until" in step) checkWhole("A step's times", step.times ?? 1, 1);
    if ("wait" in step) {
      amount(owner, "script's wait", step.wait);
    } else if ("to" in step) {
      amount(owner, "script's duration", step.duration);
      if (!isFields(step.to)) {
        throw badSetting(owner, "script's to", step.to, "an object of numbers");
      }
      for (const [field, to] of Object.entries(step.to)) finite(owner, `target for ${field}`, to);
      if (!EASINGS.includes(step.ease ?? "linear")) {
        throw badSetting(owner, "script's ease", step.ease, oneOf(EASINGS));
      }
    } else if ("repeat" in step) {
      if (!(step.repeat >= 0 && Math.floor(step.repeat) === step.repeat)) {
        throw badSetting(
          owner,
          "script's repeat",
          step.repeat,
          "a whole number, 0 or more, or Infinity",
        );
      }
      checkSteps(owner, step.steps);
    } else if ("together" in step) {
      for (const lane of Array.isArray(step.together) ? step.together : [step.together]) {
        checkSteps(owner, lane);
      }
    } else if (typeof (step as Record<string, unknown>)[kind] !== "string") {
      throw badSetting(
        owner,
        `script's ${kind}`,
        (step as Record<string, unknown>)[kind],
        "an event's name",
      );
    }
  }
}
