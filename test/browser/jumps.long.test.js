import { expect, test } from "vitest";
import { usePages } from "./support/pages.js";

const open = usePages();

test.each(["arena", "bricks", "duel", "platformer", "quest", "sandbox"])(
  "after each seek and load, %s looks as a fresh game of that state does",
  async (name) => {
    const page = await open("test/browser/harness.html", { viewport: { width: 320, height: 200 } });
    const { differing, pictures } = await page.evaluate(async (name) => {
      const { bot, looks } = await loadGame(name);
      async function show(store) {
        const clock = createManualClock();
        const game = startGame(store, { width: 960, height: 600, ...looks, clock });
        await game.ready;
        game.loop.pause();
        return { game, frame: () => clock.advance(0) };
      }
      const pictureOf = (shown) => (Object.assign(window, shown), shoot().join());
      const store = createStore(bot.game);
      const timeline = createTimeline(store);
      const played = await show(store);
      const first = save(store);
      for (let i = 0; i < 400; i++) {
        bot.input(store);
        store.update(1 / 60);
        if (i % 40 === 0) played.frame();
      }
      const pictures = [];
      const differing = [];
      for (const tick of [250, 1, 390, "the save"]) {
        if (tick === "the save") load(store, first);
        else timeline.seek(tick);
        pictures.push(pictureOf(played));
        const copy = createStore(bot.game);
        load(copy, save(store));
        const fresh = await show(copy);
        if (pictureOf(fresh) !== pictures.at(-1)) differing.push(tick);
        fresh.game.destroy();
      }
      return { differing, pictures: new Set(pictures).size };
    }, name);
    expect(differing).toEqual([]);
    expect(pictures).toBeGreaterThan(2);
  },
);
