import type { Middleware } from "escapement";
import {
  multiplayerMiddleware,
  type Connection,
  type Multiplayer,
  type MultiplayerOptions,
} from "escapement/multiplayer";
import { gives, number, some, takes, type Event, type Pong } from "./pin.ts";

takes<
  MultiplayerOptions,
  {
    serverUrl?: string;
    room?: string;
    reconnectionDelay?: number;
    whitelist?: readonly string[];
    blacklist?: readonly string[];
    filter?: (event: Event) => boolean;
    version?: number;
    auth?: unknown;
  }
>();
gives<Multiplayer>(multiplayerMiddleware());
gives<Middleware<Pong>>(multiplayerMiddleware(some<MultiplayerOptions>()));
gives<Connection>(some<Multiplayer>().connection);
gives<{
  state: "connecting" | "online" | "offline" | "refused" | "closed";
  player: string;
  delay: number;
  rollbacks: number;
  pending: number;
  addedDelay: number;
  stop: () => void;
}>(some<Connection>());
some<Connection>().addedDelay = number;
