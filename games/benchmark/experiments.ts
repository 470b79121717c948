import { DOT_MODE_NAMES, MODES } from "./modes.ts";
import type { Result, Setup } from "./rig.ts";

type Measure = (setup: Setup) => Promise<Result>;

/** Runs the same dots in each mode that has dots. */
export async function compare(setup: Setup, measure: Measure): Promise<string> {
  for (const mode of DOT_MODE_NAMES) await measure({ ...setup, mode });
  return "Compared every mode.";
}

/** Doubles the count until frames are missed, and then narrows down on the limit. */
export async function findLimit(setup: Setup, measure: Measure): Promise<string> {
  const { label, limit } = MODES[setup.mode];
  if (limit === Infinity) return "A whole scene has a fixed size. Choose a mode with dots.";
  let [holds, fails] = [0, Infinity];
  let count = 1000;
  while (holds < limit && fails - holds > Math.max(250, holds / 8)) {
    const { dropped, frames } = await measure({ ...setup, count });
    if (dropped <= frames / 20) {
      holds = count;
    } else {
      fails = count;
    }
    count = Math.min(limit, fails === Infinity ? 2 * count : Math.round((holds + fails) / 2));
  }
  if (holds === 0) return `"${label}" misses frames even with ${fails} dots.`;
  const bound =
    holds === limit ? "the most that this page allows" : `and misses them with ${fails}`;
  return `"${label}" holds 60 frames a second with ${holds} dots, ${bound}.`;
}
