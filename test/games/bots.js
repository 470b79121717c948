// Players for our games. Each sends input before a tick, from what it sees in the store.
// This module also runs in JavaScriptCore, so it uses nothing of Node.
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
    progress: (store) => store.getEntity("board"),
  },
};
