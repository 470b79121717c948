import { isInput, type ServerOptions } from "escapement/server";
import { ACTIONS, game } from "./game.ts";

export const rooms: ServerOptions["rooms"] = {
  duel: { game, events: { input: isInput(ACTIONS) }, maxClients: 4 },
};
