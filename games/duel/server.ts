import { inputCheck, type ServerOptions } from "escapement/server";
import { ACTIONS, game } from "./game.ts";

export const rooms: ServerOptions["rooms"] = {
  duel: {
    game,
    events: { input: inputCheck(ACTIONS) },
    maxClients: 4,
    holdSeatSeconds: 5,
    listed: "matches",
    inputDelayTicks: 2,
  },
};
