import { checkOptions, checkWhole } from "../data/describe.ts";
import {
  controlOf,
  eventMatcher,
  feedOf,
  type Middleware,
  type StoreEvent,
  type Unchecked,
} from "../store/index.ts";
import { connectThroughColyseus, defaultServerUrl, type Connect } from "./link.ts";
import { PROTOCOL, parseRoom, type Hello } from "./protocol.ts";
import { RoomClient, type Connection } from "./room-client.ts";
import { makeSecret, seatMemory, type SeatStorage } from "./seat-memory.ts";

/** Which room to join, and which events go there. */
export interface MultiplayerOptions {
  /** The default is port 3000 on the page's host. */
  serverUrl?: string;
  /** A room that the server defines, as `"duel"`, or one of many like it, as `"duel/friday"`. The default is `"game"`. */
  room?: string;
  /** Joins whichever listed room of that kind has a seat, or a new one. */
  quickMatch?: boolean;
  /** Makes this client the same player after a reload, in the same quick match. `true` uses the tab's `sessionStorage`. */
  rememberSeat?: boolean | SeatStorage;
  /** About the milliseconds before the first new try. Each further one waits twice as long, up to 16 times. The default is 1,000. */
  reconnectionDelay?: number;
  /** An event is sent if it passes all three of these. Any other stays local. */
  whitelist?: readonly string[];
  blacklist?: readonly string[];
  filter?: (event: StoreEvent) => boolean;
  /** The game's version, which must be the server's. The default is 1. */
  version?: number;
  /** Plain JSON for the room's `authenticate`. */
  auth?: unknown;
}

/** The middleware, and how its connection is doing. */
export type Multiplayer = Middleware<Unchecked> & { readonly connection: Connection };

const OPTIONS = [
  "serverUrl",
  "room",
  "quickMatch",
  "rememberSeat",
  "reconnectionDelay",
  "whitelist",
  "blacklist",
  "filter",
  "version",
  "auth",
];

/** Makes one store a client of a room. Its events apply at once, and the server's order has the last word. */
export function multiplayerMiddleware(options: MultiplayerOptions = {}): Multiplayer {
  return createMultiplayer(options, (kind) =>
    connectThroughColyseus(options.serverUrl ?? defaultServerUrl(), kind),
  );
}

/** The same over any link, so that a simulation needs no socket. */
export function createMultiplayer(
  options: MultiplayerOptions,
  connectTo: (kind: string) => Connect,
): Multiplayer {
  checkOptions("multiplayerMiddleware", options, OPTIONS);
  const { room = "game", reconnectionDelay = 1000, version = 1, auth } = options;
  const { kind, instance } = parseRoom(room);
  if (options.quickMatch && room !== kind) {
    throw new TypeError(`A quick match chooses its own instance. Write room: "${kind}".`);
  }
  checkWhole("reconnectionDelay", reconnectionDelay, 0);
  checkWhole("version", version, 0);
  const isListed = eventMatcher("whitelist", options.whitelist ?? (() => true));
  const isBarred = eventMatcher("blacklist", options.blacklist ?? []);
  const passes = eventMatcher("filter", options.filter ?? (() => true));
  const memory = seatMemory(
    options.rememberSeat,
    options.quickMatch ? kind : `${kind}/${instance}`,
  );
  const hello: Hello = {
    protocol: PROTOCOL,
    version,
    instance: memory?.instance ?? instance,
    secret: makeSecret(),
    auth,
    seatKey: memory?.key,
    isMatching: options.quickMatch && !memory?.instance,
    takesParts: true,
  };
  const settings = {
    hello,
    connect: connectTo(kind),
    reconnectionDelay,
    addedDelay: () => connection.addedDelay,
    isShared: (event: StoreEvent) => isListed(event) && !isBarred(event) && passes(event),
    onSeated(seatedIn: string): void {
      Object.assign(hello, { instance: seatedIn, isMatching: false });
      memory?.remember(seatedIn);
    },
    onOver: () => memory?.forget(),
  };

  let client: RoomClient | undefined;
  const connection: Connection = {
    get state() {
      return client?.state ?? "connecting";
    },
    get player() {
      return client?.player ?? "me";
    },
    get room() {
      return hello.isMatching ? kind : `${kind}/${hello.instance}`;
    },
    get progress() {
      return client?.channel.progress ?? 0;
    },
    get delay() {
      return client?.delay ?? 0;
    },
    get rollbacks() {
      return client?.predictor.rollbacks ?? 0;
    },
    get pending() {
      return client?.outbox.pending.length ?? 0;
    },
    addedDelay: 0,
    stop: () => client?.stop(),
  };

  const middleware: Middleware = (store) => {
    if (client) {
      throw new Error(
        "This middleware already has a store. Call multiplayerMiddleware once for each.",
      );
    }
    feedOf(store).whenStarted(() => {
      // Only what the server's async handlers send counts, those of `create` included.
      controlOf(store).cancelAsyncHandlers();
      client = new RoomClient(store, settings);
    });
    return (next) => next;
  };
  return Object.assign(middleware, { connection });
}
