import { Client } from "colyseus.js";
import { checkOptions, messageOf } from "../data/describe.ts";
import { CHANNEL, parseRoom, type Hello, type RoomListing } from "./protocol.ts";

/** An ordered, reliable way to a room. */
export interface Link {
  send(text: string): void;
  close(): void;
}

export interface LinkListener {
  message(this: void, text: string): void;
  closed(this: void): void;
}

export type Connect = (hello: Hello, listener: LinkListener) => Promise<Link>;

const ANSWER_MS = 10_000;

export function connectThroughColyseus(serverUrl: string, kind: string): Connect {
  const client = new Client(serverUrl);
  // Node would give up after five seconds, before the server has said why it cannot seat us.
  const post = client.http.post.bind(client.http);
  client.http.post = (path, options) => post(path, { ...options, timeout: ANSWER_MS });
  return async (hello, { message, closed }) => {
    const room = await client.joinOrCreate(kind, hello);
    room.onMessage(CHANNEL, message);
    room.onLeave(closed);
    return {
      send(text) {
        if (room.connection.isOpen) room.send(CHANNEL, text);
      },
      close: () => void room.leave(false),
    };
  };
}

/** The open rooms of one kind that the server lists. The options are those of `multiplayerMiddleware`. */
export async function listRooms(
  options: { serverUrl?: string; room?: string } = {},
): Promise<RoomListing[]> {
  checkOptions("listRooms", options, ["serverUrl", "room"]);
  const { kind } = parseRoom(options.room ?? "game");
  try {
    const client = new Client(options.serverUrl ?? defaultServerUrl());
    const { data } = await client.http.get<RoomListing[] | { error: string }>(
      `matchmake/list/${kind}`,
      { timeout: ANSWER_MS },
    );
    if (Array.isArray(data)) return data;
    throw new Error(data.error);
  } catch (cause) {
    throw new Error(`Cannot list the rooms of "${kind}": ${messageOf(cause)}`, { cause });
  }
}

export function defaultServerUrl(): string {
  if (typeof location === "undefined") return "ws://localhost:3000";
  return `${location.protocol === "https:" ? "wss" : "ws"}://${location.hostname}:3000`;
}

/** Returns the function that does work after the present delay, and never out of order. */
export function delayer(milliseconds: () => number): (work: () => void) => void {
  const waiting: { due: number; work: () => void }[] = [];
  function run(): void {
    while (waiting.length > 0 && waiting[0].due <= Date.now()) waiting.shift()!.work();
    if (waiting.length > 0) setTimeout(run, waiting[0].due - Date.now());
  }
  return (work) => {
    const delay = milliseconds();
    if (delay === 0 && waiting.length === 0) return work();
    waiting.push({ due: Date.now() + delay, work });
    if (waiting.length === 1) setTimeout(run, delay);
  };
}
