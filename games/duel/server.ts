import { inputCheck, type ServerOptions } from "escapement/server";
import { ACTIONS, game } from "./game.ts";

export const rooms: ServerOptions["rooms"] = {
  duel: {
    game,
    events: { input: inputCheck(ACTIONS) },
    maxClients: 4,
    holdSeats: 5,
    listed: "matches",
    inputDelay: 2,
  },
};
