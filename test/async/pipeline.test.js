import { createPipeline, createStore, trigger } from "escapement";
import { expect, test } from "vitest";
import { deferred } from "../support/writers.js";

function scene(options, storeOptions) {
  const shop = { buy: (shop, item) => shop.sold.push(item), fail: () => JSON.parse("{") };
  const store = createStore({
    types: { shop },
    entities: { shop: { type: "shop", sold: [] } },
    ...storeOptions,
  });
  const { emit } = createPipeline(store, options);
  return {
    store,
    emit,
    buy: (item, id) => emit("shop", "buy", item, { id }),
    sold: () => store.getState().shop.sold,
  };
}
const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

test("events pass one at a time and in order, and each sees the state that the last left", async () => {
  const seen = [];
  const slow = async (state, event) => (
    await sleep(event.payload),
    seen.push([state.shop.sold.length, event.channel, event.type, event.id]),
    true
  );
  const { buy, sold } = scene({ middleware: [slow] });
  expect(await Promise.all([buy(30, "a"), buy(0, "b")])).toEqual([true, true]);
  expect([sold(), seen]).toEqual([
    [30, 0],
    [
      [0, "shop", "buy", "a"],
      [1, "shop", "buy", "b"],
    ],
  ]);
});

test("false cancels the event and the later middleware, and so does a store middleware that drops it", async () => {
  const reached = [];
  const middleware = [
    async (_, { payload }) => payload !== "no",
    async (_, { payload }) => reached.push(payload) > 0,
  ];
  const { buy, sold } = scene(
    { middleware },
    { middlewares: [() => (next) => (e) => e.payload !== "lost" && next(e)] },
  );
  expect(await Promise.all([buy("no"), buy("lost"), buy("yes")])).toEqual([false, false, true]);
  expect([sold(), reached]).toEqual([["yes"], ["lost", "yes"]]);
});

test("the queue does not await effects, and middleware may await its own emit", async () => {
  const gift = async (_, { payload }, emit) =>
    payload !== "tea" || (await emit("shop", "buy", "gift"));
  const { store, buy, sold } = scene({ middleware: [gift] });
  store.on("buy", () => deferred().promise);
  await Promise.all([buy("tea"), buy("milk")]);
  await expect.poll(sold).toEqual(["tea", "milk", "gift"]);
});

test("in batched mode the next update settles the promise", async () => {
  const { store, emit, buy } = scene({}, { mode: "batched" });
  const results = [buy(1), emit("shop", "fail"), buy(2)].map((promise) =>
    promise.catch((error) => error.name),
  );
  expect(await Promise.race([...results, sleep(5).then(() => "waiting")])).toBe("waiting");
  expect(store.update).toThrow(/shop:fail/);
  store.update();
  results.push(buy(3));
  store.reset();
  expect(await Promise.all(results)).toEqual([true, "UpdateError", true, false]);
});

test("an id seen lately is dropped, and that memory is bounded", async () => {
  const { buy } = scene({ maxIds: 2 });
  expect(await Promise.all(["a", "a", "b", "c", "b", "a"].map((id) => buy(0, id)))).toEqual([
    true,
    false,
    true,
    true,
    false,
    true,
  ]);
});

test("a throw rejects that one emit, its id may be tried again, and a full queue refuses", async () => {
  const { emit, buy, sold } = scene({
    maxQueue: 3,
    middleware: [async (_, { payload }) => JSON.parse(payload ?? "1")],
  });
  const results = await Promise.allSettled([
    buy("{", "a"),
    emit("shop", "fail"),
    buy("2"),
    buy("3"),
  ]);
  expect(results.map(({ reason }) => reason?.name)).toEqual([
    "SyntaxError",
    "UpdateError",
    undefined,
    "RangeError",
  ]);
  expect(results[3].reason.message).toMatch(/queue is full, with 3 events/);
  expect([await buy("4", "a"), sold()]).toEqual([true, ["2", "4"]]);
});

test("trigger runs a handler on a copy, and gives the events that it sent", () => {
  const entity = Object.freeze({ bag: Object.freeze([]) });
  function loot(hero, item, api) {
    hero.bag.push(item, api.getEntity("chest").gold);
    api.notify("add", { type: "spark", luck: api.random() < 1 });
  }
  expect(trigger(entity, loot, "key", { entities: { chest: { type: "chest", gold: 3 } } })).toEqual(
    {
      entity: { bag: ["key", 3] },
      events: [{ type: "add", payload: { type: "spark", luck: true } }],
    },
  );
  expect(() => trigger(entity, () => JSON.parse("{"))).toThrow(SyntaxError);
});
