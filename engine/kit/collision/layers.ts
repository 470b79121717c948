import { invalid } from "../../data/describe.ts";
import { servicesOf, type Api } from "../../store/index.ts";
import { badSetting, oneOf } from "../settings.ts";
import type { ColliderEntity } from "./collider.ts";

/** Each layer, and the layers that it meets. Naming a pair once is enough. */
export type LayerPairs = Readonly<Record<string, readonly string[]>>;

/** Which colliders meet which. With no pairs given, all do. */
export class Layers {
  readonly #numbers: Map<string, number> | undefined;
  readonly #meetings: boolean[][] = [[true]];

  constructor(pairs: LayerPairs | undefined) {
    if (!pairs) return;
    const names = Object.keys(pairs);
    for (const [name, others] of Object.entries(pairs)) {
      const unknown = Array.isArray(others)
        ? others.filter((other) => !names.includes(other))
        : [others];
      if (unknown.length > 0) {
        throw invalid(`Layer "${name}" must list layers, each ${oneOf(names)}`, unknown[0]);
      }
    }
    this.#numbers = new Map(names.map((name, number) => [name, number]));
    this.#meetings = names.map((a) =>
      names.map((b) => pairs[a].includes(b) || pairs[b].includes(a)),
    );
  }

  /** Lets the store's queries tell a misspelt layer from an empty one. */
  announce(api: Api): void {
    const known = knownLayers(api);
    for (const name of this.#numbers?.keys() ?? []) known.add(name);
  }

  numberOf(entity: ColliderEntity): number {
    if (!this.#numbers) return 0;
    const number = this.#numbers.get(entity.layer!);
    if (number !== undefined) return number;
    throw badSetting(entity, "layer", entity.layer, oneOf(this.#numbers.keys()));
  }

  meet(a: number, b: number): boolean {
    return this.#meetings[a][b];
  }
}

function knownLayers(api: Api): Set<string> {
  return servicesOf(api).cache("collision layers", () => new Set<string>());
}

/** Any name will do in a store whose collision system lists no layers. */
export function checkLayers(api: Api, layers: readonly string[]): void {
  if (!Array.isArray(layers)) throw invalid("A query's layers must be an array of names", layers);
  const known = knownLayers(api);
  const unknown = layers.filter((layer: string) => !known.has(layer));
  if (known.size > 0 && unknown.length > 0) {
    throw invalid(`A query's layer must be ${oneOf(known)}`, unknown[0]);
  }
}
