import { checkDeterminism, createStore } from "escapement";
import { expect, test } from "vitest";
import { bots, playBot } from "./bots.js";

const hasNaN = (value) =>
  typeof value === "object" && value ? Object.values(value).some(hasNaN) : Number.isNaN(value);

test.each(Object.keys(bots))(
  "a bot plays %s for 10,000 ticks, soundly and the same way twice",
  (name) => {
    const story = [];
    let [most, best] = [0, 0];
    function look(store) {
      const { score = 0, isOver = false } = bots[name].progress?.(store) ?? {};
      if (isOver !== (story.at(-1) === "lost")) story.push(isOver ? "lost" : "restarted");
      best = Math.max(best, score);
      if (store.tick % 100 !== 0) return;
      most = Math.max(most, Object.keys(store.getState()).length);
      expect(hasNaN(store.getState())).toBe(false);
    }
    expect(playBot(name, { look }).hash()).toBe(playBot(name).hash());
    expect(most).toBeLessThan(200);
    if (bots[name].progress)
      expect([best > 0, ...story.slice(0, 2)]).toEqual([true, "lost", "restarted"]);
  },
);

test("the arena throws thousands of sparks", () => {
  let most = 0;
  const look = (store) =>
    store.tick % 10 || (most = Math.max(most, store.getEntity("sparks").rows.count));
  playBot("arena", { ticks: 4500, look });
  expect(most).toBeGreaterThan(2000);
});

test.each(Object.keys(bots))("%s is deterministic with its bot playing", (name) => {
  const store = createStore(bots[name].game);
  checkDeterminism(store, { ticks: 1500, input: bots[name].input });
  expect(store.tick).toBe(1500);
});
