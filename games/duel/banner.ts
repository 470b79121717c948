import type { Entity, Handlers, NewEntity } from "escapement";
import type { Duel } from "./game.ts";

export const BANNER: NewEntity<Duel> = { type: "banner", local: true, winner: -1, left: 0 };

export const banner: Handlers<Duel, Entity<Duel, "banner">> = {
  proclaim(self, winner) {
    Object.assign(self, { winner, left: 2.5 });
  },
  update(self, dt) {
    self.left = Math.max(0, self.left - dt);
  },
};
