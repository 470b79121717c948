// Rapier checks none of its input, and reckons in 32 bits. These bounds keep its products finite.
import { badSetting } from "../../kit/settings.ts";
import type { Vector } from "../../math/vec.ts";

export type Range = readonly [least: number, most: number];

export const PLACE: Range = [-1e12, 1e12];
export const OFFSET: Range = [-1e7, 1e7];
export const SIZE: Range = [1e-3, 1e7];
export const SPEED: Range = [-1e9, 1e9];
export const AMOUNT: Range = [0, 1e9];
export const MASS: Range = [1e-9, 1e18];
export const PUSH: Range = [-1e18, 1e18];

export interface Named {
  readonly id: string;
}

export function isWithin(value: unknown, [least, most]: Range): value is number {
  return typeof value === "number" && value >= least && value <= most;
}

export function ruleOf([least, most]: Range): string {
  const write = (bound: number): string =>
    Math.abs(bound) < 1e4 ? String(bound) : bound.toExponential().replace("+", "");
  return `a number from ${write(least)} to ${write(most)}`;
}

export function number(entity: Named, field: string, value: unknown, range: Range): number {
  if (isWithin(value, range)) return value;
  throw badSetting(entity, field, value, ruleOf(range));
}

export function point(entity: Named, field: string, value: unknown, range: Range): Vector {
  if (typeof value !== "object" || value === null) {
    throw badSetting(entity, field, value, "a point { x, y }");
  }
  const { x, y } = value as Vector;
  return { x: number(entity, `${field}.x`, x, range), y: number(entity, `${field}.y`, y, range) };
}

export function flag(entity: Named, field: string, value: unknown = false): boolean {
  if (typeof value === "boolean") return value;
  throw badSetting(entity, field, value, "true or false");
}
