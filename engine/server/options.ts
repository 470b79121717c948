import type { Server } from "node:http";
import { checkOptions, checkWhole, invalid } from "../data/describe.ts";
import { isFields } from "../data/kinds.ts";
import { checkDefinition, type RoomDefinition } from "./definition.ts";

/** The rooms to serve, and where. */
export interface ServerOptions {
  rooms: Readonly<Record<string, RoomDefinition>>;
  /** The default is 3000. With 0 any free port is taken. */
  port?: number;
  /** The default is loopback, `"127.0.0.1"`. */
  host?: string;
  /** The app's own HTTP server to serve the rooms on, in place of a `port` and a `host`. The app makes it listen, and closes it. */
  server?: Server;
  /** The pages that may connect, such as `"https://example.com"`. By default any may. */
  origins?: readonly string[];
  /** A path such as `"/health"`, which answers with the stats: with 200, or with 503 while nobody can join. */
  healthPath?: string;
  /** Where rooms are kept if there is no Redis. The default is `".rooms"`. */
  folder?: string;
  /** Processes with one Redis share their matchmaking, and keep their rooms there. */
  redisUrl?: string;
  /** With Redis, the `host:port` at which clients reach this very process. The default is where it listens. */
  publicAddress?: string;
  /** How many rooms this process opens at once. The default is 1,000. */
  maxRooms?: number;
  /** How many of those are opened for one address. The default is 100, or half of `maxRooms` if that is less. */
  maxRoomsPerAddress?: number;
  /** The default is `console.error`. */
  onError?: (error: unknown) => void;
}

const NAMES: readonly (keyof ServerOptions)[] = [
  "rooms",
  "port",
  "host",
  "server",
  "origins",
  "healthPath",
  "folder",
  "redisUrl",
  "publicAddress",
  "maxRooms",
  "maxRoomsPerAddress",
  "onError",
];

export function checkServerOptions(options: ServerOptions): void {
  checkOptions("startServer", options, NAMES);
  const {
    rooms,
    port,
    host,
    server,
    origins = [],
    healthPath = "/",
    redisUrl,
    publicAddress,
  } = options;
  if (!isFields(rooms)) {
    throw invalid("rooms must be an object", rooms, "Write { duel: { game, events } }.");
  }
  for (const [name, definition] of Object.entries(rooms)) checkDefinition(name, definition);
  checkWhole("port", port ?? 0, 0);
  checkWhole("maxRooms", options.maxRooms ?? 1, 1);
  checkWhole("maxRoomsPerAddress", options.maxRoomsPerAddress ?? 1, 1);
  if (server !== undefined && typeof server?.address !== "function") {
    throw invalid("server must be an HTTP server", server, "Give what createServer(app) returns.");
  }
  if (server && (port ?? host) !== undefined) {
    throw new TypeError("Give a server, or a port and a host. Not both.");
  }
  if (!Array.isArray(origins as unknown)) throw invalid("origins must be a list", origins);
  const odd = origins.find((each) => !/^[a-z][\w+.-]*:\/\/[^/*A-Z]+$/.test(each));
  if (odd !== undefined) {
    throw invalid('An origin must be as "https://example.com", with no path', odd);
  }
  if (typeof healthPath !== "string" || !healthPath.startsWith("/")) {
    throw invalid('healthPath must be a path, such as "/health"', healthPath);
  }
  if (redisUrl && !publicAddress && (server || port === 0)) {
    throw new TypeError(
      "With a redisUrl, give a publicAddress or a port other than 0: other processes send clients to it.",
    );
  }
}
