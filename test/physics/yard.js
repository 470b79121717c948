// The samples' scene has stacks, each joint, sleep, fast bodies, and bodies that come and go.
export { createYard } from "../samples/0.2.0/programs/physics.js";

/** Returns the hash after each tick, by tick. */
export function play(store, ticks) {
  const hashes = { [store.tick]: store.hash() };
  for (let i = 0; i < ticks; i++) {
    store.update(1 / 60);
    hashes[store.tick] = store.hash();
  }
  return hashes;
}
