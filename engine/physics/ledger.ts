import { Hasher } from "../data/hash.ts";
import { PHYSICS } from "../kit/collision/contacts.ts";
import { fromBase64, toBase64 } from "./rapier/base64.ts";
import type { Step } from "./rapier/commands.ts";
import type { Rapier } from "./rapier/load.ts";
import { Simulation } from "./rapier/simulation.ts";
import type { Settings } from "./settings.ts";

/** The id of the entity from which Rapier's world can be made again, to the bit. */
export const LEDGER = PHYSICS;

/** The form of the table and the commands. A ledger of another form is dropped, and the world rebuilt. */
const FORMAT = 1;
/** However few bodies are awake, checkpoints are at most this many times as far apart as usual. */
const MAX_STRETCH = 12;

export interface Ledger {
  /** The last checkpoint. */
  snapshot: string;
  table: string;
  /** Each step since, as JSON. */
  steps: string[];
  /** A hash of all that, of Rapier's version and of the settings. Rapier trusts its input, so this vouches for it. */
  stamp: string;
}

/** A simulation, and the ledger that leads to it. */
export class LedgerWorld {
  readonly simulation: Simulation;
  /** It has no checkpoint until its first step is over. */
  readonly ledger: Ledger;
  readonly #settings: Settings;

  constructor(simulation: Simulation, settings: Settings, ledger?: Ledger) {
    this.simulation = simulation;
    this.#settings = settings;
    this.ledger = ledger ?? { snapshot: "", table: "", steps: [], stamp: "" };
  }

  /** Gives `undefined` if the ledger is damaged, or was made by another Rapier or with other settings. */
  static open(rapier: Rapier, settings: Settings, given: Ledger): LedgerWorld | undefined {
    let world: LedgerWorld | undefined;
    try {
      const { snapshot, table, steps } = given;
      const bytes = fromBase64(snapshot);
      const stamp = stampOf(rapier, settings, bytes, table);
      if (steps.reduce(chain, stamp) !== given.stamp) return undefined;
      const simulation = new Simulation(rapier, settings, { bytes, table });
      world = new LedgerWorld(simulation, settings, { snapshot, table, steps: [], stamp });
      world.#replay(steps);
      simulation.readAll();
      return world;
    } catch {
      world?.simulation.free();
      return undefined;
    }
  }

  /** Steps on to that ledger if it continues this one, and says whether it has come there. */
  catchUp(given: Ledger): boolean {
    const own = this.ledger;
    const { steps } = given;
    if (given.snapshot !== own.snapshot || given.table !== own.table) return false;
    // Equal strings are compared letter by letter, unless they are the same one.
    own.snapshot = given.snapshot;
    own.table = given.table;
    if (!Array.isArray(steps) || !own.steps.every((line, i) => line === steps[i])) return false;
    const ahead = steps.slice(own.steps.length);
    if (ahead.reduce(chain, own.stamp) !== given.stamp) return false;
    if (ahead.length === 0) return true;
    try {
      this.#replay(ahead);
    } catch {
      return false;
    }
    this.simulation.readAll();
    return true;
  }

  /** It goes through JSON first, so that a replay gives Rapier the very same numbers. */
  step(step: Step): void {
    this.#replay([JSON.stringify(step)]);
  }

  /** A snapshot costs by the size of the world and a step by what is awake, so a quiet world takes fewer. */
  checkpointIfDue(): void {
    const { simulation, ledger } = this;
    const stretch = Math.min(MAX_STRETCH, simulation.bodies.size / Math.max(1, simulation.awake));
    const every = this.#settings.checkpointEvery * Math.floor(stretch);
    if (ledger.snapshot !== "" && ledger.steps.length < every) return;
    const { bytes, table } = simulation.checkpoint();
    ledger.snapshot = toBase64(bytes);
    ledger.table = table;
    ledger.steps = [];
    ledger.stamp = stampOf(simulation.rapier, this.#settings, bytes, table);
  }

  #replay(lines: readonly string[]): void {
    for (const line of lines) {
      // First, so that a step which throws leaves a ledger that no state has.
      this.ledger.steps.push(line);
      this.ledger.stamp = chain(this.ledger.stamp, line);
      this.simulation.step(JSON.parse(line) as Step);
    }
  }
}

function chain(stamp: string, line: string): string {
  return new Hasher().add(stamp).add(line).digest();
}

function stampOf(rapier: Rapier, settings: Settings, bytes: Uint8Array, table: string): string {
  const { gravity, lengthUnit, layers } = settings;
  const rules = [FORMAT, rapier.version(), gravity.x, gravity.y, lengthUnit, layers.partners];
  return new Hasher().add(rules).add(table).add(checksumOf(bytes)).digest();
}

/** Two multiplicative sums over whole words, since the store's hasher takes an array item by item. */
function checksumOf(bytes: Uint8Array): number[] {
  const { length } = bytes;
  const view = new DataView(bytes.buffer, bytes.byteOffset, length);
  let first = 1;
  let second = 1;
  for (let at = 0; at + 4 <= length; at += 4) {
    first = Math.imul(first ^ (first >>> 15) ^ view.getInt32(at, true), 0x9e3779b1);
    second = Math.imul(second + first, 0x85ebca6b);
  }
  return [length, first, second, ...bytes.subarray(length - (length % 4))];
}
