import { optimistic } from "escapement";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { deferred, forBothWriters } from "../support/writers.js";

const stream = {
  types: {
    wallet: { pay: (wallet, amount) => (wallet.coins -= amount) },
    // Not commutative, so an inverse event could not take one back.
    points: {
      pay: (points, amount, api) => (points.n = points.n * 2 + amount + api.random()),
      update: (points) => points.n++,
    },
    chat: {
      say: (chat, line, api) => chat.lines.push({ id: api.nextId(), line }),
      quote: (chat) => chat.lines.push({ line: chat.lines[0].line }),
    },
  },
  entities: {
    wallet: { type: "wallet", coins: 100 },
    points: { type: "points", n: 0 },
    chat: { type: "chat", lines: [] },
  },
};
const donation = (amount) => [
  { type: "pay", payload: amount },
  { type: "say", payload: `thanks for ${amount}` },
];

forBothWriters("optimistic", (make) => {
  test("whatever the order of success and failure, the store ends as if only the successes were made", async () => {
    const moves = fc.shuffledSubarray([0, 0, 1, 1, 2, 2, 3, 3, "say", "tick", "tick"], {
      minLength: 11,
    });
    const outcomes = fc.array(fc.boolean(), { minLength: 4, maxLength: 4 });
    const property = fc.asyncProperty(
      fc.constantFrom("eager", "batched"),
      moves,
      outcomes,
      async (mode, list, succeeds) => {
        const [store, model] = [make({ ...stream, mode }), make(stream)];
        const effect = vi.fn();
        store.on("pay", effect);
        const calls = [];
        for (const move of list) {
          if (move === "say") for (const each of [store, model]) each.notify("say", "hello");
          else if (move === "tick") for (const each of [store, model]) each.update(1);
          else if (!calls[move]) {
            const [task, coins] = [deferred(), store.getEntity("wallet").coins];
            calls[move] = {
              task,
              result: optimistic(store, donation(move + 1), () => task.promise).catch((why) => why),
            };
            expect(store.getEntity("wallet").coins).toBe(coins - move - 1);
            if (succeeds[move]) donation(move + 1).forEach((event) => model.dispatch(event));
          } else {
            calls[move].task[succeeds[move] ? "resolve" : "reject"](succeeds[move]);
            expect(await calls[move].result).toBe(succeeds[move]);
          }
        }
        store.update();
        expect([store.getState(), store.hash()]).toEqual([model.getState(), model.hash()]);
        expect(effect).toHaveBeenCalledTimes(4);
      },
    );
    await fc.assert(property, { seed: 10, numRuns: 300 });
  });

  test("listeners hear a refusal as one change, and an event that needed it is reported and left out", async () => {
    const [errors, heard, task] = [[], [], deferred()];
    const store = make({ ...stream, onError: (error) => errors.push(error.message) });
    store.watch("wallet.coins", ({ newValue }) => heard.push(newValue));
    const result = optimistic(store, donation(5), () => task.promise);
    store.notify("quote");
    store.notify("pay", 1);
    task.reject(new Error("declined"));
    await expect(result).rejects.toThrow("declined");
    expect([heard, errors, store.getEntity("chat").lines]).toEqual([
      [95, 94, 99],
      [expect.stringContaining('"quote"')],
      [],
    ]);
  });

  test.each(["eager", "batched"])(
    "if an event fails in %s mode, none stays and the task is not run",
    async (mode) => {
      const [store, task] = [make({ ...stream, mode }), vi.fn()];
      await expect(
        optimistic(store, [{ type: "pay", payload: 5 }, { type: "quote" }], task),
      ).rejects.toThrow(/"quote"/);
      store.update();
      expect([store.getEntity("wallet").coins, task.mock.calls]).toEqual([100, []]);
    },
  );
});
