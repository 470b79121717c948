import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { Server, matchMaker } from "@colyseus/core";
import { WebSocketTransport } from "@colyseus/ws-transport";
import { checkOptions, checkWhole, invalid, messageOf } from "../data/describe.ts";
import { isFields } from "../data/kinds.ts";
import { LIMITS } from "../multiplayer/protocol.ts";
import { roomClassFor, type Host } from "./colyseus-room.ts";
import { checkDefinition, type RoomDefinition } from "./definition.ts";
import { folderStorage, redisStorage } from "./storage.ts";

/** The rooms to serve, and where. */
export interface ServerOptions {
  rooms: Readonly<Record<string, RoomDefinition>>;
  /** The default is 3000. With 0 any free port is taken. */
  port?: number;
  /** The default is loopback, `"127.0.0.1"`. */
  host?: string;
  /** Where rooms are kept if there is no Redis. The default is `".rooms"`. */
  folder?: string;
  /** Processes with one Redis share their matchmaking, and keep their rooms there. */
  redisUrl?: string;
  /** With Redis, the `host:port` at which clients reach this very process. The default is where it listens. */
  publicAddress?: string;
  /** How many rooms this process opens at once. The default is 1,000. */
  maxRooms?: number;
  /** The default is `console.error`. */
  onError?: (error: unknown) => void;
}

/** A server that is listening. */
export interface RunningServer {
  /** For a client's `serverUrl`. */
  readonly url: string;
  /** Keeps the rooms that are to be kept, and closes every connection. */
  stop(this: void): Promise<void>;
}

const NAMES = [
  "rooms",
  "port",
  "host",
  "folder",
  "redisUrl",
  "publicAddress",
  "maxRooms",
  "onError",
];

/** Serves rooms. Colyseus keeps its matchmaking in the module, so a process runs one server at a time. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  checkOptions("startServer", options, NAMES);
  const {
    rooms,
    port = 3000,
    host = "127.0.0.1",
    folder = ".rooms",
    redisUrl,
    maxRooms = 1000,
  } = options;
  const { onError: report = console.error } = options;
  if (!isFields(rooms)) {
    throw invalid("rooms must be an object", rooms, "Write { duel: { game, events } }.");
  }
  for (const [name, definition] of Object.entries(rooms)) checkDefinition(name, definition);
  checkWhole("port", port, 0);
  checkWhole("maxRooms", maxRooms, 1);
  const hostName = host.includes(":") ? `[${host}]` : host;
  if (redisUrl && port === 0 && !options.publicAddress) {
    throw new TypeError(
      "With a redisUrl, give a port other than 0: other processes send clients to it.",
    );
  }

  const cluster = redisUrl ? await joinCluster(redisUrl, report) : undefined;
  const http = createServer((request, response) => {
    if (!request.url?.includes("/matchmake")) response.writeHead(404).end();
  });
  const server = new Server({
    // Well past the stated size, so that most messages that are too large get a refusal in words.
    transport: new WebSocketTransport({ server: http, maxPayload: 16 * LIMITS.size }),
    presence: cluster?.presence,
    driver: cluster?.driver,
    publicAddress: options.publicAddress ?? (cluster && `${hostName}:${port}`),
    greet: false,
    gracefullyShutdown: false,
  });
  http.prependListener("request", limitBody);
  // With `create`, a client could open a second copy of a room.
  matchMaker.controller.exposedMethods = ["joinOrCreate"];
  const roomHost: Host = {
    openStorage: cluster ? redisStorage(cluster.redis) : folderStorage(folder),
    report,
    checkSpace() {
      if (matchMaker.stats.local.roomCount >= maxRooms) {
        throw new RangeError(`the server has its limit of ${maxRooms} rooms open.`);
      }
    },
  };
  for (const [name, definition] of Object.entries(rooms)) {
    server.define(name, roomClassFor(name, definition, roomHost)).filterBy(["instance"]);
  }

  async function stop(): Promise<void> {
    await server.gracefullyShutdown(false);
    http.closeAllConnections();
    cluster?.redis.disconnect();
    for (const name of Object.keys(rooms)) server.removeRoomType(name);
  }

  try {
    await server.listen(port, host);
  } catch (cause) {
    await stop();
    throw new Error(`Cannot listen on ${hostName}:${port}: ${messageOf(cause)}`, { cause });
  }
  let stopping: Promise<void> | undefined;
  return {
    url: `ws://${hostName}:${(http.address() as AddressInfo).port}`,
    stop() {
      stopping ??= stop();
      return stopping;
    },
  };
}

/** Colyseus reads a matchmaking request to its end, however long that is. */
function limitBody(request: IncomingMessage): void {
  let size = 0;
  request.on("data", (chunk: Buffer) => {
    size += chunk.length;
    if (size > LIMITS.size) request.destroy();
  });
}

/** These packages load only when they are asked for, so a lone server need not install them. */
async function joinCluster(url: string, report: (error: unknown) => void) {
  const [{ Redis }, { RedisPresence }, { RedisDriver }] = await Promise.all([
    import("ioredis"),
    import("@colyseus/redis-presence"),
    import("@colyseus/redis-driver"),
  ]);
  const redis = new Redis(url, { lazyConnect: true }).on("error", report);
  try {
    await redis.connect();
  } catch (cause) {
    redis.disconnect();
    throw new Error(`Cannot reach Redis: ${messageOf(cause)}`, { cause });
  }
  return { redis, presence: new RedisPresence(url), driver: new RedisDriver(url) };
}
