/** The engine's version, as `package.json` has it. A recording names it. */
export const ENGINE_VERSION = "0.2.0";

/** The only release whose recordings name no version. */
export const FIRST_VERSION = "0.1.0";

export function isVersion(value: unknown): value is string {
  return typeof value === "string" && /^\d{1,9}\.\d{1,9}\.\d{1,9}$/.test(value);
}

/** Negative if `a` is the earlier version, and positive if it is the later. */
export function compareVersions(a: string, b: string): number {
  const others = b.split(".");
  const differences = a.split(".").map((part, index) => Number(part) - Number(others[index]));
  return differences.find((difference) => difference !== 0) ?? 0;
}
