// Events. One entity changes another by sending it an event. Click the coin.
import { randomRange, scopeOf, teleport, type StoreOptions } from "escapement";
import { clickable, shape, text, type Views } from "escapement/browser";

export const game: StoreOptions = {
  mode: "batched",
  types: {
    coin: {
      click(coin, _, api) {
        api.notify("#purse:earn", 5);
        teleport(coin, { x: randomRange(api, 80, 720), y: randomRange(api, 150, 520) });
      },
    },
    purse: {
      earn(purse, amount) {
        purse.gold += amount;
      },
    },
  },
  // A system hears the events of every entity.
  systems: [
    {
      click(state, _, api) {
        state.purse.last = scopeOf(api.event).id;
      },
    },
  ],
  entities: {
    penny: { type: "coin", x: 300, y: 300 },
    florin: { type: "coin", x: 500, y: 300 },
    purse: { type: "purse", x: 400, y: 60, gold: 0, last: "nothing" },
  },
};

export const views: Views = {
  coin: clickable(shape({ radius: 40, fill: 0xffc857 })),
  purse: text(({ gold, last }) => `${gold} gold, last from ${last}`, { fontSize: 32 }),
};
