import type { Store, StoreOptions } from "./contract.ts";
import { kernelOf } from "./kernel.ts";
import { readContent } from "./options.ts";

/** Gives a running store a game's new `types` and `systems`, and keeps its state. Bad ones change nothing. */
export function swapRules<G>(
  store: Store<G>,
  game: Pick<StoreOptions<NoInfer<G>>, "types" | "systems">,
): void {
  const kernel = kernelOf(store);
  kernel.checkIdle("swapRules");
  const { types, systems } = readContent({
    types: game.types,
    systems: game.systems,
  } as StoreOptions);
  kernel.redefine(types, systems);
}
