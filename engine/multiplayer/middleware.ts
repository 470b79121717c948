import { checkOptions, checkWhole, invalid } from "../data/describe.ts";
import {
  controlOf,
  eventMatcher,
  feedOf,
  type Middleware,
  type StoreEvent,
  type Unchecked,
} from "../store/index.ts";
import { connectThroughColyseus, defaultServerUrl, type Connect } from "./link.ts";
import { INSTANCE, PROTOCOL } from "./protocol.ts";
import { RoomClient, type Connection } from "./room-client.ts";

/** Which room to join, and which events go there. */
export interface MultiplayerOptions {
  /** The default is port 3000 on the page's host. */
  serverUrl?: string;
  /** A room that the server defines, as `"duel"`, or one of many like it, as `"duel/friday"`. The default is `"game"`. */
  room?: string;
  /** The milliseconds before each new try. The default is 1,000. */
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
  const [, kind, instance = "main"] = /^([\w-]+)(?:\/(.*))?$/.exec(room) ?? [];
  if (!kind || !INSTANCE.test(instance)) {
    throw invalid('room must be "name" or "name/instance", of letters, digits, _ and -', room);
  }
  checkWhole("reconnectionDelay", reconnectionDelay, 0);
  checkWhole("version", version, 0);
  const isListed = eventMatcher("whitelist", options.whitelist ?? (() => true));
  const isBarred = eventMatcher("blacklist", options.blacklist ?? []);
  const passes = eventMatcher("filter", options.filter ?? (() => true));
  const secret = Array.from(crypto.getRandomValues(new Uint32Array(4)), (word) =>
    word.toString(36),
  ).join("-");
  const settings = {
    hello: { protocol: PROTOCOL, version, instance, secret, auth },
    connect: connectTo(kind),
    reconnectionDelay,
    isShared: (event: StoreEvent) => isListed(event) && !isBarred(event) && passes(event),
  };

  let client: RoomClient | undefined;
  const connection: Connection = {
    get state() {
      return client?.state ?? "connecting";
    },
    get player() {
      return client?.player ?? "me";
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
    stop: () => client?.close("closed"),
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
      client = new RoomClient(store, settings, () => connection.addedDelay);
    });
    return (next) => next;
  };
  return Object.assign(middleware, { connection });
}
