/** How many arguments a call takes safely. */
const BATCH = 8192;

/** Joins arrays. `flat` is many times slower, and one spread of very many overflows the stack. */
export function concat<T>(parts: readonly (readonly T[])[]): T[] {
  let whole: T[] = [];
  for (let at = 0; at < parts.length; at += BATCH) {
    whole = whole.concat(...parts.slice(at, at + BATCH));
  }
  return whole;
}
