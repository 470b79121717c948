import { describe } from "../data/describe.ts";
import { encode } from "../data/encode.ts";
import { isFields } from "../data/kinds.ts";
import { decodeEvent, type StoreEvent } from "../store/index.ts";
import { readFile, writeFile, type FileContent } from "./file.ts";
import { count, decodeMoment, encodeMoment, type Moment } from "./moment.ts";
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
  /** The store's hash after that many updates. The last is that of the end. */
  hashes: Map<number, string>;
  /** It was made in a room, whose hashes leave a client's own entities out. */
  skipsLocal: boolean;
}

/** More than a day at 60 ticks a second. */
export const MAX_UPDATES = 10_000_000;

export function writeRecording({ engine, steps, hashes, skipsLocal }: Recording): string {
  return writeFile("recording", {
    engine,
    steps: steps.map((step) => {
      if ("jump" in step) return { jump: encodeMoment(step.jump) };
      const events = step.events.map((event) => encode(event, event.type));
      return { events: events.length > 0 ? events : undefined, dt: step.dt, times: step.times };
    }),
    hashes: [...hashes],
    skipsLocal: skipsLocal || undefined,
  });
}

export function readRecording(content: FileContent): Recording {
  return readFile("recording", content, (body) => {
    if (!Array.isArray(body.steps) || !Array.isArray(body.hashes)) {
      throw new TypeError("it lacks its steps or its hashes");
    }
    const { engine = FIRST_VERSION } = body;
    if (!isVersion(engine)) throw new TypeError(`${describe(engine)} is not an engine's version`);
    const steps = body.steps.map(readStep);
    if (!steps[0] || !("jump" in steps[0])) throw new TypeError("it has no starting point");
    const total = count(
      "count of ticks",
      steps.reduce((sum, step) => sum + ("jump" in step ? 0 : step.times), 0),
      MAX_UPDATES,
    );
    const hashes = new Map(body.hashes.map((pair) => readHash(pair, total)));
    if (total > 0 && !hashes.has(total)) {
      throw new RangeError(`it claims ${total} ticks, and has no hash for the last`);
    }
    return { engine, steps, hashes, skipsLocal: body.skipsLocal === true };
  });
}

function readStep(step: unknown): Recording["steps"][number] {
  if (!isFields(step)) throw new TypeError(`${describe(step)} is not a step`);
  if ("jump" in step) return { jump: decodeMoment(step.jump) };
  const { events = [], dt } = step;
  if (!Array.isArray(events)) throw new TypeError(`${describe(events)} is not a list of events`);
  if (dt !== undefined && !(Number.isFinite(dt) && (dt as number) >= 0)) {
    throw new TypeError(`${describe(dt)} is not a dt`);
  }
  const times = count("count of ticks", step.times, MAX_UPDATES);
  return { events: events.map((each) => decodeEvent(each)), dt: dt as number | undefined, times };
}

function readHash(pair: unknown, total: number): [number, string] {
  if (!Array.isArray(pair) || typeof pair[1] !== "string") {
    throw new TypeError(`${describe(pair)} is not a hash`);
  }
  return [count("place of a hash", pair[0], total), pair[1]];
}
