import { DEVELOPMENT } from "../data/development.ts";
import {
  createStore as createBareStore,
  type Schema,
  type Store,
  type StoreOptions,
} from "../store/index.ts";
import { watchKitFields } from "./kit-fields.ts";
import { watchNames } from "./names.ts";
import { watchUnseenState } from "./unseen-state.ts";

/** Makes a store from a game's types, entities and systems. `G` declares them to TypeScript. */
export function createStore<G extends Schema = Schema>(
  options: StoreOptions<NoInfer<G>> & { readonly "~schema"?: G } = {},
): Store<G> {
  return createBareStore<G>(options, DEVELOPMENT ? watchForMistakes : undefined);
}

function watchForMistakes(store: Store): void {
  watchKitFields(store);
  watchNames(store);
  watchUnseenState(store);
}
