import { Damage, damageAt, eachWithin, within } from "../data/text/damage.ts";
import { describe } from "../data/describe.ts";
import { Hasher } from "../data/hash.ts";
import { isFields, type Fields } from "../data/kinds.ts";
import { decodeEvent, hashOf, type StoreEvent } from "../store/index.ts";
import { readFile, type FileContent } from "./file.ts";
import { bytesToLoad, censusOfJson, checkFitsHeap } from "./memory.ts";
import { count, decodeMoment, type Moment } from "./moment.ts";
import { FIRST_VERSION, isVersion } from "./version.ts";

/** Updates with one `dt`. The first has the events, and the others have none. */
export interface Run {
  events: readonly StoreEvent[];
  dt: number | undefined;
  times: number;
}

/** The first step is always a jump: the starting point. */
export interface Recording {
  /** The version of the engine that made it. */
  engine: string;
  steps: (Run | { jump: Moment })[];
  /** The store's hash after that many updates. */
  hashes: Map<number, string>;
  /** It was made in a room, whose hashes leave a client's own entities out. */
  skipsLocal: boolean;
}

/** More than a day at 60 ticks a second. */
export const MAX_UPDATES = 10_000_000;
export const STEPS_PER_CHECKSUM = 64;

export function checksumOf(json: string): string {
  return new Hasher().add(json).digest().slice(8);
}

/** Unless `isChecked`, it looks only for the damage that would keep it from playing. */
export function readRecording(content: FileContent, isChecked: boolean): Recording {
  return readFile("recording", content, (body) => {
    const { engine = FIRST_VERSION, skipsLocal = false } = body;
    if (!isVersion(engine)) throw new Damage(`${describe(engine)} is not an engine's version`);
    if (typeof skipsLocal !== "boolean") throw new Damage(`skipsLocal is ${describe(skipsLocal)}`);
    for (const step of Array.isArray(body.steps) ? (body.steps as Fields[]) : []) {
      if (isFields(step?.jump)) checkFitsHeap(bytesToLoad(censusOfJson(step.jump)));
    }
    const steps = eachWithin("steps", body.steps, readStep);
    if (!steps[0] || !("jump" in steps[0])) throw new Damage("it has no starting point");
    const total = count(
      "count of ticks",
      steps.reduce((sum, step) => sum + ("jump" in step ? 0 : step.times), 0),
      MAX_UPDATES,
    );
    const hashes = new Map(eachWithin("hashes", body.hashes, (pair) => readHash(pair, total)));
    if (total > 0 && !hashes.has(total) && body.ended === undefined) {
      throw new Damage(`it claims ${total} ticks, and has no hash for the last`);
    }
    const recording = { engine, steps, hashes, skipsLocal };
    if (isChecked) checkJumps(recording);
    if (isChecked && engine !== FIRST_VERSION && "checksums" in body) checkSums(body);
    return recording;
  });
}

function readStep(step: unknown): Recording["steps"][number] {
  if (!isFields(step)) throw new Damage(`${describe(step)} is not a step`);
  const known = "jump" in step ? ["jump"] : ["events", "dt", "times"];
  const unknown = Object.keys(step).find((key) => !known.includes(key));
  if (unknown !== undefined) throw new Damage(`a step has no field ${describe(unknown)}`);
  if ("jump" in step) return { jump: within("jump", () => decodeMoment(step.jump)) };
  const { events = [], dt } = step;
  if (dt !== undefined && !(Number.isFinite(dt) && (dt as number) >= 0)) {
    throw new Damage(`${describe(dt)} is not a dt`);
  }
  const times = count("count of ticks", step.times, MAX_UPDATES);
  if (times === 0) throw new Damage("a step has no update");
  return {
    events: eachWithin("events", events, (event) => decodeEvent(event)),
    dt: dt as number | undefined,
    times,
  };
}

function readHash(pair: unknown, total: number): [number, string] {
  if (!Array.isArray(pair) || typeof pair[1] !== "string" || !/^[\da-f]{16}$/.test(pair[1])) {
    throw new Damage(`${describe(Array.isArray(pair) ? pair[1] : pair)} is not a hash`);
  }
  return [count("place of a hash", pair[0], total), pair[1]];
}

/** A state in the file must have the hash that the file gives for it, whatever the rules are. */
function checkJumps({ steps, hashes, skipsLocal }: Recording): void {
  let updates = 0;
  steps.forEach((step, index) => {
    if (!("jump" in step)) {
      updates += step.times;
      return;
    }
    const hash = hashes.get(updates);
    const isOverruled = index + 1 < steps.length && "jump" in steps[index + 1];
    if (hash === undefined || isOverruled) return;
    if (hash === hashOf(step.jump.entities, step.jump.counters, skipsLocal)) return;
    const what = index === 0 ? "its starting point" : "the state that it jumps to";
    throw damageAt(`steps.${index}`, `${what} does not match the hash that was recorded`);
  });
}

/** The first checksum is that of the hashes, and each further one that of a block of steps. */
function checkSums({ steps, hashes, checksums }: Fields): void {
  const [ofHashes, ...ofSteps] = eachWithin("checksums", checksums, (sum) => sum);
  const { length } = steps as unknown[];
  for (let block = 0; block < Math.max(length / STEPS_PER_CHECKSUM, ofSteps.length); block++) {
    const first = block * STEPS_PER_CHECKSUM;
    const part = (steps as unknown[]).slice(first, first + STEPS_PER_CHECKSUM);
    if (checksumOf(JSON.stringify(part).slice(1, -1)) === ofSteps[block]) continue;
    const last = Math.max(first, first + part.length - 1);
    throw damageAt("steps", `those from ${first} to ${last} do not match their checksum`);
  }
  if (checksumOf(JSON.stringify(hashes)) !== ofHashes) {
    throw damageAt("hashes", "they do not match their checksum");
  }
}
