import { choices, describe } from "../data/describe.ts";

interface Named {
  readonly id: string;
}

/** The error for an entity's bad setting. */
export function badSetting({ id }: Named, field: string, value: unknown, rule: string): TypeError {
  return new TypeError(
    `Entity "${id}" has ${describe(value)} as its ${field}, which must be ${rule}.`,
  );
}

export function oneOf(names: Iterable<string>): string {
  return `one of ${choices(names)}`;
}

/** Returns the value if it is a size, a speed or a time. */
export function amount(entity: Named, field: string, value: unknown): number {
  if (typeof value === "number" && value >= 0 && value < Infinity) return value;
  throw badSetting(entity, field, value, "a finite number, 0 or more");
}

export function finite(entity: Named, field: string, value: unknown): number {
  if (Number.isFinite(value)) return value as number;
  throw badSetting(entity, field, value, "a finite number");
}

/** Sums of `dt` miss a round time by a hair. A time counts as reached within this many seconds. */
export const TIME_EPSILON = 1e-9;
