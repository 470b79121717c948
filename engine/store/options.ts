import { checkFunction, checkOptions, choices, invalid } from "../data/describe.ts";
import { isFields } from "../data/kinds.ts";
import type { Middleware, StoreOptions } from "./contract.ts";
import { toEntities, toEntity } from "./state/entity.ts";
import type { AnyEntity } from "./state/table.ts";

/** The options that a store keeps, checked and with their defaults. */
export interface Settings {
  readonly isEager: boolean;
  readonly writes: "draft" | "in-place";
  readonly seed: number | string;
  readonly onError: ((error: unknown) => void) | undefined;
}

/** The options that are used once, to build the store. */
export interface Content {
  readonly types: [string, unknown][];
  readonly entities: AnyEntity[];
  readonly systems: readonly unknown[];
  readonly middlewares: readonly Middleware[];
}

const NAMES: readonly (keyof StoreOptions)[] = [
  "types",
  "entities",
  "systems",
  "middlewares",
  "mode",
  "updateMode",
  "writes",
  "seed",
  "autoCreateEntities",
  "onError",
];

export function readSettings(options: StoreOptions): Settings {
  checkOptions("createStore", options, NAMES);
  const { mode, updateMode, writes, seed = 0, onError } = options;
  checkChoice("mode", mode, ["eager", "batched"]);
  checkChoice("updateMode", updateMode, ["auto", "manual"]);
  checkChoice("writes", writes, ["draft", "in-place"]);
  if (mode && updateMode && (mode === "eager") !== (updateMode === "auto")) {
    throw new TypeError(`mode "${mode}" contradicts updateMode "${updateMode}". Give only one.`);
  }
  if (typeof seed !== "string" && !Number.isFinite(seed)) {
    throw invalid("seed must be a finite number or a string", seed, "Try seed: 1.");
  }
  if (onError !== undefined) checkFunction("onError", onError);
  const isEager = mode !== "batched" && updateMode !== "manual";
  return { isEager, writes: writes ?? (isEager ? "draft" : "in-place"), seed, onError };
}

export function readContent(options: StoreOptions): Content {
  const { types = {}, entities = {}, systems = [], middlewares = [], autoCreateEntities } = options;
  if (!isFields(types)) throw invalid("types must be an object", types, "Write { ball: { … } }.");
  for (const [name, list] of Object.entries({ systems, middlewares })) {
    if (!Array.isArray(list)) throw invalid(`${name} must be an array`, list, "Wrap it in [ ].");
  }
  middlewares.forEach((middleware, index) => checkFunction(`Middleware ${index}`, middleware));
  checkChoice("autoCreateEntities", autoCreateEntities, [true, false]);

  const first = toEntities(entities, "entities");
  if (autoCreateEntities) {
    const used = new Set(first.map((entity) => entity.type));
    for (const type of Object.keys(types)) {
      if (!used.has(type)) first.push(toEntity({ type }, type));
    }
  }
  return { types: Object.entries(types), entities: first, systems, middlewares };
}

function checkChoice(name: string, value: unknown, allowed: readonly (string | boolean)[]): void {
  if (value === undefined || allowed.includes(value as string)) return;
  throw invalid(`${name} must be one of ${choices(allowed as string[])}`, value);
}
