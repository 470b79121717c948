import type { Store, StoreOptions } from "escapement";
import {
  inputCheck,
  startServer,
  type PayloadCheck,
  type RoomDefinition,
  type RunningServer,
  type ServerOptions,
} from "escapement/server";
import { gives, some, strings, takes, type Pong, type Saving } from "./pin.ts";

takes<
  PayloadCheck,
  | { readonly "~standard": { readonly validate: (value: unknown) => unknown } }
  | ((payload: { own: 1 }, sender: string) => boolean)
>();
gives<PayloadCheck>(inputCheck(strings));
takes<
  RoomDefinition,
  Saving & {
    game: StoreOptions<Pong>;
    events: Readonly<Record<string, PayloadCheck>>;
    authenticate?: (auth: unknown, instance: string) => unknown;
    rate?: number;
    maxClients?: number;
    keep?: boolean;
    onOpen?: (store: Store<Pong>, instance: string) => void;
  }
>();
takes<
  ServerOptions,
  {
    rooms: Readonly<Record<string, RoomDefinition>>;
    port?: number;
    host?: string;
    folder?: string;
    redisUrl?: string;
    publicAddress?: string;
    maxRooms?: number;
    onError?: (error: unknown) => void;
  }
>();
gives<Promise<RunningServer>>(startServer(some<ServerOptions>()));
gives<{ url: string; stop: () => Promise<void> }>(some<RunningServer>());
