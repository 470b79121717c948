import { Server, matchMaker } from "@colyseus/core";
import { WebSocketTransport } from "@colyseus/ws-transport";
import { LIMITS } from "../../multiplayer/protocol.ts";
import { roomClassFor, type Host } from "./colyseus-room.ts";
import { withDeadline } from "./deadline.ts";
import type { Lobby } from "./lobby.ts";
import type { Routes } from "./routes.ts";

interface Sockets {
  readonly clients: Set<{ terminate(): void }>;
  handleUpgrade(...args: [...Parameters<Routes["upgrade"]>, (socket: unknown) => void]): void;
  emit(event: "connection", socket: unknown, request: unknown): void;
}

/** How long `stop` waits for Redis to forget this process, and then for the sockets to close. */
const FAREWELL_MS = 1000;

/** Sets up Colyseus's matchmaking and sockets, with no HTTP server of their own. */
export async function startColyseus(host: Host, lobby: Lobby, publicAddress: string | undefined) {
  const { cluster, definitions } = host;
  if (
    matchMaker.state !== undefined &&
    matchMaker.state !== matchMaker.MatchMakerState.SHUTTING_DOWN
  ) {
    cluster?.stop();
    throw new Error(
      "This process runs a server already. Stop that one first, or give it all the rooms.",
    );
  }
  const stopWatching = keepErrorsFatal();
  // Well past the stated size, so that most messages that are too large get a refusal in words. Each seat pings for itself.
  const transport = new WebSocketTransport({
    noServer: true,
    pingInterval: 0,
    maxPayload: 16 * LIMITS.size,
  });
  const sockets = (transport as unknown as { wss: Sockets }).wss;
  const ignore = (): void => {};
  const server = new Server({
    transport,
    presence: cluster?.presence,
    driver: cluster?.driver,
    publicAddress,
    selectProcessIdToCreateRoom: () => lobby.chooseProcess(),
    greet: false,
    gracefullyShutdown: false,
    // What matters of its log reaches `onError` in our own words.
    logger: { debug: ignore, info: ignore, trace: ignore, warn: ignore, error: ignore },
  });
  // The cluster's claims say which processes are alive.
  matchMaker.setHealthChecksEnabled(false);
  for (const kind of Object.keys(definitions)) {
    server.define(kind, roomClassFor(host)).filterBy(["instance"]);
  }
  await matchMaker.accept();
  await cluster?.start();

  const upgrade: Routes["upgrade"] = (request, socket, head) => {
    sockets.handleUpgrade(request, socket, head, (made) =>
      sockets.emit("connection", made, request),
    );
  };

  /** Call once every room has ended. */
  async function stop(): Promise<void> {
    await new Promise(setImmediate);
    await withDeadline(FAREWELL_MS, matchMaker.gracefullyShutdown().then(ignore, ignore), ignore);
    for (const end = Date.now() + FAREWELL_MS; sockets.clients.size > 0 && Date.now() < end;) {
      await new Promise((resolve) => setTimeout(resolve, 5));
    }
    for (const socket of sockets.clients) socket.terminate();
    for (const kind of Object.keys(definitions)) server.removeRoomType(kind);
    if (cluster) cluster.stop();
    else matchMaker.presence.shutdown();
    stopWatching();
  }

  return { upgrade, stop };
}

/**
 * Colyseus loads PM2's agent, which then catches every unhandled rejection and exception of the app.
 * This takes those two listeners away as they come, unless the app has loaded the agent itself.
 */
function keepErrorsFatal(): () => void {
  function watch(event: string, listener: () => void): void {
    if (!/^bound on(UnhandledRejection|UncaughtException)$/.test(listener.name)) return;
    queueMicrotask(() => process.off(event, listener));
  }
  process.on("newListener", watch);
  return () => process.off("newListener", watch);
}
