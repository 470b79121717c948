export { multiplayerMiddleware, type Multiplayer, type MultiplayerOptions } from "./middleware.ts";
export type { Connection } from "./room-client.ts";
