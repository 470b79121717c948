import { checkFunction } from "../data/describe.ts";
import {
  nameOf,
  servicesOf,
  type Api,
  type EffectPayload,
  type Store,
  type StoreEvent,
} from "../store/index.ts";

/** The effects of one store that wait for its room's server. */
export class Confirmations {
  isInRoom = false;
  readonly effects = new Set<{ name: string; run(event: StoreEvent): void }>();

  announce(events: readonly StoreEvent[]): void {
    if (this.effects.size === 0) return;
    for (const event of events) {
      for (const effect of this.effects) {
        if (effect.name === event.type || effect.name === nameOf(event.type)) effect.run(event);
      }
    }
  }
}

export function confirmationsOf(store: unknown): Confirmations {
  return servicesOf(store).cache(Confirmations, () => new Confirmations());
}

/**
 * Like `store.on`, but in a room the effect waits until the server has confirmed the event, so it is never
 * mispredicted. Returns the function that unsubscribes.
 */
export function onConfirmed<G, Name extends string>(
  store: Store<G>,
  name: Name,
  effect: (payload: EffectPayload<G, Name>, api: Api<G>, event: StoreEvent) => unknown,
): () => void {
  checkFunction("An effect", effect);
  const confirmations = confirmationsOf(store);
  const run = (event: StoreEvent): void =>
    servicesOf(store).guard(() =>
      effect(event.payload as EffectPayload<G, Name>, store.getApi(), event),
    );
  const entry = { name, run };
  const stop = store.on(name, (...heard) =>
    confirmations.isInRoom ? undefined : effect(...heard),
  );
  confirmations.effects.add(entry);
  return () => {
    stop();
    confirmations.effects.delete(entry);
  };
}
