// Running out of heap ends the process, and no `catch` can stop that. So a file is weighed before it
// is opened, and before it is written.

/** How many objects and arrays some JSON holds, how many other values, and its length. */
export interface Census {
  containers: number;
  values: number;
  characters: number;
}

/** Text this short opens anywhere, and is not looked at. */
export const SMALL = 500_000;

export function censusOf(text: string): Census {
  const census = { containers: 0, values: 0, characters: text.length };
  let isInString = false;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === 0x22) isInString = !isInString;
    else if (code === 0x5c) i++;
    else if (isInString) continue;
    else if (code === 0x5b || code === 0x7b) census.containers++;
    else if (code === 0x2c) census.values++;
  }
  return census;
}

/** The same for parsed JSON, without its length. */
export function censusOfJson(json: unknown): Census {
  const census = { containers: 0, values: 0, characters: 0 };
  const waiting = [json];
  while (waiting.length > 0) {
    const value = waiting.pop() as object;
    census.containers++;
    for (const item of Array.isArray(value) ? value : Object.values(value)) {
      census.values++;
      if (typeof item === "object" && item !== null) waiting.push(item);
    }
  }
  return census;
}

/** The heap that it takes to parse and decode it. */
export function bytesToRead({ containers, values, characters }: Census): number {
  return 130 * containers + 24 * values + 4 * characters;
}

/** The heap that it takes to make it a store's state, beside a state of the same size. */
export function bytesToLoad({ containers, values, characters }: Census): number {
  return 400 * containers + 48 * values + 4 * characters;
}

interface Host {
  performance?: { memory?: { jsHeapSizeLimit: number } };
  process?: {
    getBuiltinModule?(name: "v8"): { getHeapStatistics(): { heap_size_limit: number } };
  };
}

/** Node and Chromium say how large the heap may grow. Other hosts do not. */
export function heapLimit(): number {
  const { process, performance } = globalThis as Host;
  const inNode = process?.getBuiltinModule?.("v8").getHeapStatistics().heap_size_limit;
  // The rest is left for the young generation, and for the program itself.
  return 0.75 * (inNode ?? performance?.memory?.jsHeapSizeLimit ?? Infinity);
}

export function checkFitsHeap(bytes: number): void {
  const limit = heapLimit();
  if (bytes <= limit) return;
  const [needed, had] = [bytes, limit].map((each) => Math.round(each / 2 ** 20));
  throw new RangeError(
    `it holds too many values: opening it takes about ${needed} MiB, and the heap has room for ${had}`,
  );
}
