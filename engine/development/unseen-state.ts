import { UnseenFinder } from "../data/mistakes/unseen.ts";
import {
  feedOf,
  readerOf,
  servicesOf,
  type AnyEntity,
  type EntityRef,
  type Store,
} from "../store/index.ts";

// Looking at every value of every tick would make development unlike the game. So each commit earns
// some visits, and a large state is looked at only now and then.
const VISITS_PER_COMMIT = 40;
const MAX_SAVED_VISITS = 20_000;

/** Warns of what lives on in an entity, or is dropped from it, without the store seeing it. */
export function watchUnseenState(store: Store): void {
  const reader = readerOf(store);
  const services = servicesOf(store);
  const finder = new UnseenFinder();
  let allowed = MAX_SAVED_VISITS;
  let written: EntityRef[] = [];

  function check(ref: EntityRef, entity: AnyEntity, mustBeOpen: boolean): void {
    const found = finder.find(entity, ref.id, mustBeOpen, reader.isSealed(ref));
    if (!found) return;
    services.warn(`unseen ${ref.type} ${found.fault}`, () => `"${found.path}" ${found.fault}`);
  }

  function checkCommitted(refs: readonly EntityRef[]): void {
    for (const ref of refs) {
      if (finder.visits > allowed + MAX_SAVED_VISITS) return;
      if (reader.find(ref.id) === ref) check(ref, reader.peek(ref), reader.isInPlace);
    }
  }

  // A date must be seen once before a change to it can be.
  checkCommitted(reader.refs());
  feedOf(store).observe({
    beforeCommit(writes) {
      allowed = Math.min(allowed + VISITS_PER_COMMIT, finder.visits + MAX_SAVED_VISITS);
      if (finder.visits >= allowed) return;
      written = writes.refs();
      for (const ref of written) check(ref, writes.live(ref), false);
    },
    commit({ added }) {
      if (finder.visits < allowed) checkCommitted(added);
      if (written.length === 0) return;
      if (reader.isInPlace) checkCommitted(written);
      written = [];
    },
  });
}
