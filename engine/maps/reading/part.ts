import { choices, describe } from "../../data/describe.ts";
import { isFields, type Fields } from "../../data/kinds.ts";
import { Damage, damageAt, eachWithin, within } from "../../data/text/damage.ts";
import type { MapValue } from "../model.ts";
import { MAX_DEPTH, lacking, pastLimit } from "./refusals.ts";

/** No place or size is further from 0. */
const MAX_NUMBER = 1e12;

/**
 * One object of a file, whose fields are checked as they are read. One with no `fallback` is required.
 * XML has only text, so a number or a flag may be written as that.
 */
export class Part {
  readonly fields: Fields;

  constructor(value: unknown) {
    if (!isFields(value)) throw new Damage(`${describe(value)} is not an object`);
    this.fields = value;
  }

  has(key: string): boolean {
    return this.fields[key] !== undefined && this.fields[key] !== null;
  }

  text(key: string, fallback?: string): string {
    const value = this.fields[key] ?? fallback;
    if (typeof value === "string") return value;
    throw this.#fault(key, "text");
  }

  number(key: string, fallback?: number, least = -MAX_NUMBER): number {
    const value = toNumber(this.fields[key] ?? fallback);
    if (value >= least && value <= MAX_NUMBER) return value;
    throw this.#fault(key, least > -MAX_NUMBER ? `a number, ${least} or more` : "a number");
  }

  whole(key: string, fallback?: number, least = 0, most = 0xffffffff): number {
    const value = toNumber(this.fields[key] ?? fallback);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw this.#fault(key, `a whole number from ${least} to ${most}`);
  }

  flag(key: string, fallback = false): boolean {
    const value = this.fields[key] ?? fallback;
    if (value === true || value === 1 || value === "1" || value === "true") return true;
    if (value === false || value === 0 || value === "0" || value === "false") return false;
    throw this.#fault(key, "true or false");
  }

  /** The first of `known` is the default. */
  choice<const T extends string>(key: string, known: readonly T[]): T {
    const value = (this.text(key, "") || known[0]) as T;
    if (known.includes(value)) return value;
    throw lacking(`the ${key} ${describe(value)} in place of ${choices(known)}`);
  }

  /** A list of that many numbers. */
  numbers(key: string, count: number): number[] {
    const value = this.fields[key];
    const isRight = (item: unknown): boolean =>
      typeof item === "number" && Math.abs(item) <= MAX_NUMBER;
    if (Array.isArray(value) && value.length === count && value.every(isRight)) return value;
    throw this.#fault(key, `a list of ${count} numbers`);
  }

  part<T>(key: string, read: (part: Part) => T): T {
    return within(key, () => read(new Part(this.fields[key] ?? {})));
  }

  /** A missing list is empty, unless it `isNeeded`. */
  each<T>(key: string, read: (part: Part) => T, isNeeded = false): T[] {
    return eachWithin(key, this.fields[key] ?? (isNeeded || []), (item) => read(new Part(item)));
  }

  #fault(key: string, kind: string): Damage {
    if (!this.has(key)) return damageAt(key, `it is missing, and must be ${kind}`);
    const value = this.fields[key];
    return damageAt(
      key,
      `${Array.isArray(value) ? "what it holds" : describe(value)} is not ${kind}`,
    );
  }
}

export function toNumber(value: unknown): number {
  if (typeof value === "number") return value;
  return typeof value === "string" && value.trim() !== "" ? Number(value) : NaN;
}

/** A copy of parsed JSON, within the limit on nesting. */
export function plainValue(value: unknown, depth = 0): MapValue {
  if (depth > MAX_DEPTH) throw pastLimit(MAX_DEPTH, "levels of nesting");
  if (Array.isArray(value)) return value.map((item) => plainValue(item, depth + 1));
  if (!isFields(value)) return (value ?? null) as MapValue;
  const entries = Object.entries(value).map(([key, item]) => [key, plainValue(item, depth + 1)]);
  return Object.fromEntries(entries) as MapValue;
}
