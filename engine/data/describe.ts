import { kindOf } from "./kinds.ts";

/** Says in a few words what was received, for an error message. */
export function describe(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  }
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return String(value);
  const kind = kindOf(value);
  if (kind === "object" || kind === "array") return `an ${kind}`;
  return `an instance of ${value.constructor?.name || "a nameless class"}`;
}

/** Lists the names that would have been accepted. */
export function choices(names: Iterable<string>): string {
  return Array.from(names, (name) => JSON.stringify(name)).join(", ") || "(none)";
}

export function messageOf(error: unknown): string {
  if (error instanceof Error) return error.message;
  return typeof error === "string" ? error : describe(error);
}

/** The error for a bad argument: the rule, what was received, and the fix. */
export function invalid(rule: string, received: unknown, fix = ""): TypeError {
  return new TypeError(`${rule}, but received ${describe(received)}. ${fix}`.trimEnd());
}

/** Refuses a misspelt option, which would otherwise be ignored in silence. */
export function checkOptions(owner: string, options: unknown, known: readonly string[]): void {
  if (kindOf(options) !== "object") throw invalid(`${owner} takes an object of options`, options);
  const unknown = Object.keys(options as object).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new TypeError(`${owner} has no option "${unknown}". Use one of ${choices(known)}.`);
}

export function checkFunction(what: string, value: unknown): void {
  if (typeof value !== "function") throw invalid(`${what} must be a function`, value);
}

export function checkWhole(what: string, value: unknown, least: number): void {
  if (!Number.isInteger(value) || (value as number) < least) {
    throw invalid(`${what} must be a whole number, ${least} or more`, value);
  }
}

export function checkPositive(what: string, value: unknown): void {
  if (!Number.isFinite(value) || (value as number) <= 0) {
    throw invalid(`${what} must be a finite number above 0`, value);
  }
}
