export {
  inputCheck,
  type PayloadCheck,
  type RoomControl,
  type RoomDefinition,
} from "./definition.ts";
export type { ServerOptions } from "./options.ts";
export { startServer, type RunningServer } from "./start-server.ts";
export type { ServerStats } from "./host/meter.ts";
