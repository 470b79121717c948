import { once } from "node:events";
import { createServer, type Server } from "node:http";
import { invalid, messageOf } from "../data/describe.ts";
import { parseRoom } from "../multiplayer/protocol.ts";
import type { RoomControl } from "./definition.ts";
import { addressReader } from "./host/address.ts";
import { joinCluster } from "./host/cluster.ts";
import { KEEP_MS, type Host, type Order } from "./host/colyseus-room.ts";
import { startColyseus } from "./host/colyseus.ts";
import { withDeadline } from "./host/deadline.ts";
import { Lobby } from "./host/lobby.ts";
import { Meter, type ServerStats } from "./host/meter.ts";
import { OpenRooms } from "./host/open-rooms.ts";
import { attachRoutes } from "./host/routes.ts";
import { folderStorage, redisStorage } from "./host/storage.ts";
import { checkServerOptions, type ServerOptions } from "./options.ts";

/** A server that is listening. */
export interface RunningServer {
  /** For a client's `serverUrl`. */
  readonly url: string;
  /** The control of a room, by a name such as `"duel/friday"`. */
  room(this: void, name: string): RoomControl;
  stats(this: void): ServerStats;
  /** Keeps the rooms that are to be kept, and closes every connection, within 8 seconds. `onError` hears of each room that it could not keep. */
  stop(this: void): Promise<void>;
}

/** Serves rooms. Colyseus keeps its matchmaking in the module, so a process runs one server at a time. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  checkServerOptions(options);
  const {
    port = 3000,
    host: hostName = "127.0.0.1",
    folder = ".rooms",
    redisUrl,
    maxRooms = 1000,
  } = options;
  const {
    maxRoomsPerAddress = Math.min(100, Math.ceil(maxRooms / 2)),
    onError: report = console.error,
  } = options;
  const cluster = redisUrl ? await joinCluster(redisUrl, report) : undefined;
  const host: Host = {
    definitions: options.rooms,
    rooms: new OpenRooms(maxRooms, maxRoomsPerAddress),
    storage: cluster ? redisStorage(cluster.redis) : folderStorage(folder),
    cluster,
    meter: new Meter(),
    controlOf,
    report,
  };
  const lobby = new Lobby(host);
  const colyseus = await startColyseus(
    host,
    lobby,
    options.publicAddress ?? (cluster && authorityOf(hostName, port)),
  );
  const http = options.server ?? createServer((_, response) => response.writeHead(404).end());
  const detach = attachRoutes(http, {
    lobby,
    origins: options.origins,
    healthPath: options.healthPath,
    addressOf: addressReader(options.maxRoomsPerAddress !== undefined),
    health: () => ({ ok: !host.rooms.isStopped && (cluster?.isUp ?? true), ...stats() }),
    upgrade: colyseus.upgrade,
    report,
  });

  function stats(): ServerStats {
    const open = host.rooms.all().filter(({ isOpen }) => isOpen);
    const clients = open.reduce((sum, room) => sum + room.clientCount, 0);
    return { rooms: open.length, clients, ...host.meter.read() };
  }

  function controlOf(given: string): RoomControl {
    const { kind, instance } = parseRoom(given);
    if (!Object.hasOwn(options.rooms, kind)) {
      throw invalid("The room must be of a kind that this server has", given);
    }
    const name = `${kind}/${instance}`;
    async function command(...order: Order): Promise<void> {
      await lobby.command(name, order);
    }
    return {
      async lock() {
        if (!(await lobby.command(name, ["lock", true]))) {
          throw new Error(`Cannot lock "${name}": it is not open.`);
        }
      },
      unlock: () => command("lock", false),
      remove: (player, reason = "the server removed this player.") =>
        command("remove", player, reason),
      close: (reason = "the server closed it.") => command("close", reason),
      async delete() {
        await command("delete");
        await host.storage.delete(name);
      },
    };
  }

  async function stop(): Promise<void> {
    await withDeadline(KEEP_MS + 500, host.rooms.stop(), () => {});
    detach();
    await colyseus.stop();
    if (!options.server) http.close().closeAllConnections();
  }

  try {
    if (!options.server) await once(http.listen(port, hostName), "listening");
  } catch (cause) {
    await stop();
    throw new Error(`Cannot listen on ${authorityOf(hostName, port)}: ${messageOf(cause)}`, {
      cause,
    });
  }
  let url = options.server ? undefined : urlOf(http, hostName);
  let stopping: Promise<void> | undefined;
  return {
    get url() {
      url ??= urlOf(http);
      return url;
    },
    room: controlOf,
    stats,
    stop() {
      stopping ??= stop();
      return stopping;
    },
  };
}

function authorityOf(host: string, port: number): string {
  return `${host.includes(":") ? `[${host}]` : host}:${port}`;
}

function urlOf(http: Server, host?: string): string {
  const address = http.address();
  if (typeof address !== "object" || !address) {
    throw new Error("The server has no url until it listens on a port.");
  }
  const name =
    host ?? (["::", "0.0.0.0"].includes(address.address) ? "localhost" : address.address);
  return `${"setSecureContext" in http ? "wss" : "ws"}://${authorityOf(name, address.port)}`;
}
