import type { IncomingMessage, Server, ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import { matchMaker } from "@colyseus/core";
import { describe, messageOf } from "../../data/describe.ts";
import { LIMITS } from "../../multiplayer/protocol.ts";
import type { ServerOptions } from "../options.ts";
import { Refusal, toRefusal } from "../room/refusal.ts";
import { withDeadline } from "./deadline.ts";
import type { Lobby } from "./lobby.ts";

export interface Routes extends Pick<ServerOptions, "origins" | "healthPath"> {
  readonly lobby: Lobby;
  addressOf(request: IncomingMessage): string | undefined;
  health(): { ok: boolean };
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
  report(error: unknown): void;
}

/** Colyseus's own route, under any prefix that a proxy adds. */
const MATCHMAKE = /\/matchmake\/(\w+)\/([^/]*)$/;
const ANSWER_MS = 8000;

/** Takes our requests from an HTTP server, and leaves the rest to its listeners, old and new. Returns the way to stop. */
export function attachRoutes(server: Server, routes: Routes): () => void {
  const emit = server.emit.bind(server) as (event: string, ...args: unknown[]) => boolean;
  let isAttached = true;
  // Node treats an upgrade as a plain request unless something listens for it.
  function refuseUnwanted(_: unknown, socket: Duplex): void {
    if (server.listenerCount("upgrade") === 1) socket.destroy();
  }
  server.on("upgrade", refuseUnwanted);
  server.emit = ((event: string, ...args: unknown[]): boolean => {
    const request = args[0] as IncomingMessage;
    if (
      isAttached &&
      event === "request" &&
      takeRequest(routes, request, args[1] as ServerResponse)
    ) {
      return true;
    }
    if (
      isAttached &&
      event === "upgrade" &&
      pathOf(request).split("/").at(-2) === matchMaker.processId
    ) {
      const socket = args[1] as Duplex;
      if (isAllowed(routes, request)) routes.upgrade(request, socket, args[2] as Buffer);
      else socket.destroy();
      return true;
    }
    return emit(event, ...args);
  }) as Server["emit"];
  return () => {
    isAttached = false;
    server.off("upgrade", refuseUnwanted);
  };
}

function pathOf({ url = "" }: IncomingMessage): string {
  return url.split("?", 1)[0];
}

/** Only a browser names its origin, and only a browser needs keeping from other sites' rooms. */
function isAllowed({ origins }: Routes, { headers: { origin } }: IncomingMessage): boolean {
  return origins === undefined || origin === undefined || origins.includes(origin);
}

function takeRequest(routes: Routes, request: IncomingMessage, response: ServerResponse): boolean {
  const path = pathOf(request);
  if (path === routes.healthPath) {
    const health = routes.health();
    reply(response, health.ok ? 200 : 503, health);
    return true;
  }
  const [, method, kind] = MATCHMAKE.exec(path) ?? [];
  if (method === undefined) return false;
  // Any origin may read the answer, so that a page which is refused can say why.
  const { DEFAULT_CORS_HEADERS } = matchMaker.controller;
  const headers = {
    ...DEFAULT_CORS_HEADERS,
    "Access-Control-Allow-Origin": request.headers.origin ?? "*",
    Vary: "Origin",
  };
  for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
  if (request.method === "OPTIONS") {
    response.writeHead(204).end();
    return true;
  }
  withDeadline(ANSWER_MS, answer(routes, request, method, kind), () => {
    throw new Refusal("the server took too long.", true);
  }).then(
    (body) => reply(response, 200, body),
    (cause: unknown) => {
      const { code, message } = toRefusal(cause);
      // Colyseus's client looks for the error in the body of a success.
      reply(response, 200, { code, error: message });
      routes.report(
        new Error(`A client could not join ${describe(kind)}: ${messageOf(cause)}`, { cause }),
      );
    },
  );
  return true;
}

async function answer(
  routes: Routes,
  request: IncomingMessage,
  method: string,
  kind: string,
): Promise<object> {
  if (!isAllowed(routes, request)) {
    throw new Refusal(
      `its origin, ${describe(request.headers.origin)}, is not among the server's origins.`,
    );
  }
  if (method === "list") return routes.lobby.list(kind);
  // With `create`, a client could open a second copy of a room.
  if (method !== "joinOrCreate") throw new Refusal(`invalid method ${describe(method)}`);
  return routes.lobby.seat(kind, await bodyOf(request), request, routes.addressOf(request));
}

async function bodyOf(request: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= LIMITS.size) chunks.push(chunk);
    else if (size > 64 * LIMITS.size) break;
  }
  if (size > LIMITS.size) {
    throw new Refusal(`its request is past the limit of ${LIMITS.size} bytes.`);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new Refusal("its request is malformed.");
  }
}

function reply(response: ServerResponse, status: number, body: object): void {
  response.writeHead(status, { "Content-Type": "application/json", "Cache-Control": "no-store" });
  response.end(JSON.stringify(body));
}
