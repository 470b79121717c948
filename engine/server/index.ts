export { inputCheck, type PayloadCheck, type RoomDefinition } from "./definition.ts";
export { startServer, type RunningServer, type ServerOptions } from "./start-server.ts";
