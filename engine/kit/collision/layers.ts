import { invalid } from "../../data/describe.ts";
import { servicesOf, type Api } from "../../store/index.ts";
import { badSetting, oneOf } from "../settings.ts";
import type { ColliderEntity } from "./collider.ts";

/** Each layer, and the layers that it meets. Naming a pair once is enough. */
export type LayerPairs = Readonly<Record<string, readonly string[]>>;

/** Which colliders meet which. With no pairs given, all do. */
export class Layers {
  /** For each layer's number, those of the layers that it meets. */
  readonly partners: readonly (readonly number[])[] = [[0]];
  readonly #numbers: Map<string, number> | undefined;

  constructor(pairs: LayerPairs | undefined) {
    if (!pairs) return;
    const numbers = new Map(Object.keys(pairs).map((name, number) => [name, number]));
    const partners = Array.from(numbers, () => new Set<number>());
    for (const [name, others] of Object.entries(pairs)) {
      const unknown = Array.isArray(others)
        ? others.filter((other: string) => !numbers.has(other))
        : [others];
      if (unknown.length > 0) {
        throw invalid(
          `Layer "${name}" must list layers, each ${oneOf(numbers.keys())}`,
          unknown[0],
        );
      }
      for (const other of others) {
        partners[numbers.get(name)!].add(numbers.get(other)!);
        partners[numbers.get(other)!].add(numbers.get(name)!);
      }
    }
    this.#numbers = numbers;
    this.partners = partners.map((each) => [...each]);
  }

  /** Lets the store's queries tell a misspelt layer from an empty one. */
  announce(api: Api): void {
    const known = knownLayers(api);
    for (const name of this.#numbers?.keys() ?? []) known.add(name);
  }

  /** Gives `undefined` for a name that is not listed. */
  numberOf(name: string | undefined): number | undefined {
    return this.#numbers ? this.#numbers.get(name!) : 0;
  }

  check(entity: ColliderEntity): void {
    if (this.numberOf(entity.layer) !== undefined) return;
    throw badSetting(entity, "layer", entity.layer, oneOf(this.#numbers!.keys()));
  }
}

function knownLayers(api: Api): Set<string> {
  return servicesOf(api).cache("collision layers", () => new Set<string>());
}

/** Any name will do in a store whose collision system lists no layers. */
export function checkLayers(api: Api, layers: readonly string[]): void {
  if (!Array.isArray(layers)) throw invalid("A query's layers must be an array of names", layers);
  const known = knownLayers(api);
  if (known.size === 0) return;
  for (const layer of layers as string[]) {
    if (!known.has(layer)) throw invalid(`A query's layer must be ${oneOf(known)}`, layer);
  }
}
