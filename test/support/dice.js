import { createStore } from "escapement";

/** A game that uses all that a save must keep: order, the tick, random numbers and ids. */
export const dice = {
  mode: "batched",
  seed: 5,
  types: {
    cup: {
      roll: (_, bonus, api) =>
        api.notify("add", { type: "die", pips: Math.floor(api.random() * 6) + bonus, age: 0 }),
      update: (cup, dt, api) => (cup.noise += api.random() * dt),
    },
    die: { update: (die, _, api) => ++die.age > 20 && api.notify("remove", die.id) },
  },
  entities: { cup: { type: "cup", noise: 0 } },
};

export const diceStore = (options) => createStore({ ...dice, ...options });

/** Returns the hash after each tick, by tick. */
export function playDice(store, ticks) {
  const hashes = { [store.tick]: store.hash() };
  for (let i = 0; i < ticks; i++) {
    if (store.tick % 3 === 0) store.notify("roll", store.tick);
    store.update(1 / 60);
    hashes[store.tick] = store.hash();
  }
  return hashes;
}

/** One of each value that JSON lacks. */
export const oddValues = () => ({
  numbers: [-0, NaN, Infinity, -Infinity, 0.1],
  nothing: undefined,
  big: [-(2n ** 70n), 0n],
  date: new Date(86_400_000),
  map: new Map([
    [2, { $: "date" }],
    ["1", new Set([3n, null])],
  ]),
  dictionary: Object.assign(Object.create(null), { constructor: 1 }),
  text: "\ud800 ünï 🎲",
});
