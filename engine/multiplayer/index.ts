export { onConfirmed } from "./confirmed.ts";
export { listRooms } from "./link.ts";
export { multiplayerMiddleware, type Multiplayer, type MultiplayerOptions } from "./middleware.ts";
export type { RoomListing } from "./protocol.ts";
export type { Connection } from "./room-client.ts";
