// Players for our games. Each sends input before a tick, from what it sees in the store.
// This module also runs in JavaScriptCore, so it uses nothing of Node.
import { createStore, noise } from "escapement";
import { game as arena } from "../../games/arena/game.ts";
import { game as duel } from "../../games/duel/game.ts";
import { game as platformer } from "../../games/platformer/game.ts";
import { game as quest } from "../../games/quest/game.ts";
import { questInput } from "./quest-bot.js";
import { createGame } from "../../games/sandbox/game.ts";
import { game as tumble } from "../../games/tumble/game.ts";
import { game as bricks } from "../../games/bricks/game.ts";

/** Sends an input only when its value is new, as a device does. */
function set(store, name, value) {
  if ((store.getEntity("input:1")?.actions[name]?.value ?? 0) !== value)
    store.notify("input", { name, value });
}

export const bots = {
  bricks: {
    game: bricks,
    /** Returns the ball well for a minute, and then looks away for a while. */
    input(store) {
      set(store, "serve", store.tick % 40 < 2 ? 1 : 0);
      const isAttentive = store.tick % 5000 < 3800;
      const ball = store.getEntity("ball");
      const aim = isAttentive ? ball.x + ((store.tick >> 7) % 7) * 12 - 36 : 800 - ball.x;
      set(store, "point", Math.round(aim));
    },
    progress: (store) => ({
      score: store.getEntity("board").score,
      isOver: store.getEntity("board").phase === "over",
    }),
  },

  arena: {
    game: arena,
    /** Flies about and shoots, and now and then holds fire for long enough to lose. */
    input(store) {
      const { tick } = store;
      set(store, "start", tick % 90 < 2 ? 1 : 0);
      set(store, "autoFire", tick % 4500 < 3000 ? 1 : 0);
      set(store, "moveX", Math.round(2 * noise(1, tick >> 5)) / 2);
      set(store, "moveY", Math.round(2 * noise(2, tick >> 5)) / 2);
    },
    progress: (store) => ({
      score: store.getEntity("tally").score,
      isOver: store.getEntity("scene").name === "over",
    }),
  },

  duel: {
    game: duel,
    /** Joins, and weaves about firing at the duel's own bot. */
    input(store) {
      const { tick } = store;
      if (tick === 0) store.notify("join", "1");
      set(store, "fire", tick % 2000 < 1200 ? 1 : 0);
      set(store, "moveX", Math.round(noise(1, tick >> 5)));
      set(store, "moveY", Math.round(noise(2, tick >> 5)));
    },
    progress: (store) => ({
      score: store.getEntity("match").scores[0],
      isOver: store.getEntity("match").winner === 1,
    }),
  },

  platformer: {
    game: platformer,
    /** Runs right and jumps at walls and gaps. It minds hazards only once it has died. */
    input(store) {
      const { scene, hero, score, ...rest } = store.getState();
      const isOdd = store.tick % 2 === 1;
      set(store, "start", Number(scene.name !== "level" && isOdd));
      if (!hero) return;
      const all = Object.values(rest);
      const isSolid = (x, y) =>
        all.some(
          (e) =>
            ["ground", "crate", "lift"].includes(e.type) &&
            e.collider !== "ledge" &&
            Math.abs(e.x - x) <= e.width / 2 &&
            Math.abs(e.y - y) <= e.height / 2,
        );
      const isHazard = (e) =>
        ["spikes", "walker"].includes(e.type) &&
        e.x > hero.x &&
        e.x - hero.x < 30 &&
        Math.abs(e.y - hero.y) < 13;
      const mustJump =
        (score.deaths > 0 && all.some(isHazard)) ||
        isSolid(hero.x + 13, hero.y) ||
        (hero.y > 133 && !isSolid(hero.x + 3, hero.y + 10));
      set(store, "run", 1);
      set(store, "jump", Number(hero.grounded ? mustJump && isOdd : hero.vy < 0));
    },
    // Only a game that was won and started again has no deaths after it had some.
    progress: (store) => ({
      score: store.getEntity("score").coins,
      isOver: store.getEntity("score").deaths > 0,
    }),
  },

  quest: {
    game: quest,
    input(store) {
      const input = questInput(store);
      for (const name of ["across", "down", "act", "bag"]) set(store, name, input[name] ?? 0);
    },
  },

  tumble: {
    game: tumble,
    /** Drags things about, drops shapes, shoots, and has it all built again. */
    input(store) {
      const { tick } = store;
      if (tick % 10 === 0) {
        set(store, "pointX", Math.round(800 + 400 * noise(1, tick >> 5)));
        set(store, "pointY", Math.round(540 + 80 * noise(2, tick >> 5)));
      }
      set(store, "grab", tick % 70 < 50 ? 1 : 0);
      if (tick % 97 === 0) store.notify(`#drop${tick % 4}:click`, { x: 0, y: 0 });
      if (tick % 400 === 300) store.notify("#sling:drag", { x: 40, y: 480 + (tick % 70) });
      if (tick % 400 === 310) store.notify("#sling:drop", { x: 0, y: 0, beneath: [] });
      if (tick % 1200 === 1199) store.notify("#again:click", { x: 0, y: 0 });
    },
  },

  sandbox: {
    game: createGame({ birds: 40, sparks: 3 }),
    /** Drags whatever is under a wandering pointer, and turns the dials. */
    input(store) {
      const { tick } = store;
      set(store, "pointX", Math.round(720 + 230 * noise(1, tick >> 3)));
      set(store, "pointY", Math.round(450 + 190 * noise(2, tick >> 3)));
      set(store, "grab", tick % 50 < 30 ? 1 : 0);
      if (tick % 700 === 699)
        store.notify("dial", {
          gravity: Math.round(900 * noise(3, tick)),
          birds: 20 + (tick % 41),
        });
    },
  },
};

/** Lets a bot play. `look` is called after each tick. */
export function playBot(name, { ticks = 10_000, look = () => {}, ...options } = {}) {
  const store = createStore({ ...bots[name].game, seed: 7, ...options });
  for (let i = 0; i < ticks; i++) {
    bots[name].input(store);
    store.update(1 / 60);
    look(store);
  }
  return store;
}
