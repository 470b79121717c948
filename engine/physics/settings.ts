import { checkOptions, checkWhole, invalid } from "../data/describe.ts";
import { Layers, type LayerPairs } from "../kit/collision/layers.ts";
import type { Vector } from "../math/vec.ts";
import { servicesOf } from "../store/index.ts";
import { OFFSET, isWithin, ruleOf, type Range } from "./entities/ranges.ts";
import type { Rapier } from "./rapier/load.ts";

/** The argument of `physicsSystem`. */
export interface PhysicsOptions {
  /** In units a second squared, with `y` down. The default is none. */
  gravity?: Vector;
  /** Each layer, and the layers that it meets, as for `collisionSystem`. There can be 16. */
  layers?: LayerPairs;
  /** The size of a typical body, which scales Rapier's tolerances. The default, 50, suits pixels. */
  lengthUnit?: number;
  /** The steps between two snapshots while all bodies are awake. The default is 20. Fewer make a rollback quicker. */
  checkpointEvery?: number;
}

export interface Settings {
  readonly gravity: Vector;
  readonly layers: Layers;
  readonly lengthUnit: number;
  readonly checkpointEvery: number;
}

/** What a physics system has under the key `SETUP`. */
export interface Setup {
  readonly rapier: Rapier;
  readonly settings: Settings;
}

export const SETUP = Symbol("physics");

/** From the store's systems as they are now, since a query may come before the system has ever run. */
export function setupOf(api: object): Setup {
  for (const system of servicesOf(api).systems()) {
    if (SETUP in system) return system[SETUP] as Setup;
  }
  throw new Error("This store has no rigid bodies. Add physicsSystem to its systems.");
}

/** Rapier has 16 bits for a collider's groups. */
const MAX_LAYERS = 16;
const LENGTH_UNIT: Range = [0.01, 10_000];

export function readSettings(options: PhysicsOptions): Settings {
  checkOptions("physicsSystem", options, ["gravity", "layers", "lengthUnit", "checkpointEvery"]);
  const { gravity = { x: 0, y: 0 }, lengthUnit = 50, checkpointEvery = 20 } = options;
  if (!isWithin(gravity?.x, OFFSET) || !isWithin(gravity.y, OFFSET)) {
    throw invalid(`gravity must be { x, y }, each ${ruleOf(OFFSET)}`, gravity);
  }
  if (!isWithin(lengthUnit, LENGTH_UNIT)) {
    throw invalid(`lengthUnit must be ${ruleOf(LENGTH_UNIT)}`, lengthUnit);
  }
  checkWhole("checkpointEvery", checkpointEvery, 1);
  const layers = new Layers(options.layers);
  if (layers.partners.length > MAX_LAYERS) {
    throw invalid(`physicsSystem takes at most ${MAX_LAYERS} layers`, layers.partners.length);
  }
  return { gravity: { x: gravity.x, y: gravity.y }, layers, lengthUnit, checkpointEvery };
}
