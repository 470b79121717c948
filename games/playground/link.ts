// The address holds an example's name, or edited code. It is after the #, so no server sees it.
import LZString from "lz-string";
import { EXAMPLES } from "./examples.ts";

const CODE = "#code/";
const MAX_LENGTH = 60_000;

/** Gives `undefined` for code that is too long for a link. */
export function hashOf(source: string): string | undefined {
  const example = EXAMPLES.find((each) => each.source === source);
  // The line break tells an empty editor from a link that cannot be read.
  const hash = example
    ? `#${example.name}`
    : CODE + LZString.compressToEncodedURIComponent(source || "\n");
  return hash.length <= MAX_LENGTH ? hash : undefined;
}

/** Gives `undefined` for a link that is damaged, or names no example. */
export function sourceIn(hash: string): string | undefined {
  if (hash.length <= 1) return EXAMPLES[0].source;
  if (!hash.startsWith(CODE)) return EXAMPLES.find(({ name }) => `#${name}` === hash)?.source;
  if (hash.length > MAX_LENGTH) return undefined;
  try {
    return LZString.decompressFromEncodedURIComponent(hash.slice(CODE.length)) || undefined;
  } catch {
    return undefined;
  }
}
