import { checkFunction, invalid } from "../data/describe.ts";
import type { Dispatch, Store, StoreOptions } from "./contract.ts";
import { toEntities } from "./state/entity.ts";
import { createGenerator } from "./generate.ts";
import { KERNEL, Kernel } from "./kernel.ts";
import { applyMiddlewares } from "./intake/middlewares.ts";
import { OBSERVABLE, toObservable } from "./publish/observable.ts";
import { readContent, readSettings } from "./options.ts";
import { parsePath } from "../data/path.ts";
import type { Schema } from "./schema.ts";
import { DraftWriter } from "./commit/draft/draft.ts";
import { InPlaceWriter } from "./commit/in-place/in-place.ts";

/** A store with no development warnings. `beforeStart` gets it before any handler has run. */
export function createStore<G extends Schema = Schema>(
  options: StoreOptions<NoInfer<G>> & { readonly "~schema"?: G } = {},
  beforeStart?: (store: Store) => void,
): Store<G> {
  const settings = readSettings(options as StoreOptions);
  const { types, entities, systems, middlewares } = readContent(options as StoreOptions);
  const generate = createGenerator();
  const writer = settings.writes === "draft" ? new DraftWriter() : new InPlaceWriter(generate);
  const kernel = new Kernel(settings, writer, generate);
  const store = exposeKernel(kernel);

  kernel.redefine(types, systems);
  kernel.replace(entities);
  applyMiddlewares(store, kernel, middlewares);
  beforeStart?.(store);
  kernel.start();
  return store as unknown as Store<G>;
}

/** Kept apart from `createStore`, so that these closures hold on to none of its options. */
function exposeKernel(kernel: Kernel): Store {
  const { api, listeners, snapshots } = kernel;
  const store: Omit<Store, typeof Symbol.observable> = {
    extras: {},
    get tick() {
      return api.tick;
    },
    notify: api.notify,
    dispatch: ((event: { type: string }, ...rest: unknown[]) =>
      api.dispatch(event, ...rest)) as Dispatch,
    update: (dt) => kernel.update(dt),
    getState: api.getEntities,
    getEntity: api.getEntity,
    getTypes: api.getTypes,
    getType: api.getType,
    getApi: () => api,
    hash: () => snapshots.hash(),
    settled: () => kernel.tasks.settled(),
    reset: () => kernel.reset(),

    setState(state) {
      kernel.checkJump("setState");
      kernel.replace(toEntities(state, "A state"));
    },

    replaceReducer() {
      throw new Error("This store has types in place of a reducer. Use setType to swap one.");
    },

    setType(name, definition) {
      kernel.checkIdle("setType");
      kernel.redefine([[name, definition]]);
    },

    subscribe(listener) {
      checkFunction("A subscriber", listener);
      return listeners.subscribe(listener);
    },

    watch(path, listener) {
      checkFunction("A watcher", listener);
      return kernel.watchers.add(parsePath(path), listener);
    },

    on(name, effect) {
      if (typeof name !== "string") throw invalid("An effect needs an event name", name);
      checkFunction("An effect", effect);
      return listeners.on(name, effect as Parameters<typeof listeners.on>[1]);
    },
  };
  return Object.assign(store, {
    [KERNEL]: kernel,
    [OBSERVABLE]: () => toObservable(store),
  }) as unknown as Store;
}
