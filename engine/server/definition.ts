import type { IncomingMessage } from "node:http";
import {
  checkFunction,
  checkOptions,
  checkPositive,
  checkWhole,
  invalid,
} from "../data/describe.ts";
import { isFields } from "../data/kinds.ts";
import type { SaveOptions } from "../history/save.ts";
import { DEFAULT_RATE } from "../loop/loop.ts";
import { type Store, type StoreOptions, type Unchecked } from "../store/index.ts";

/** The part of a Standard Schema (zod, valibot, ArkType and others) that a room uses. */
interface StandardSchema {
  readonly "~standard": { readonly validate: (value: unknown) => unknown };
}

/** A function that returns `true` for a good payload, or a Standard Schema. Neither may be async. */
export type PayloadCheck =
  | StandardSchema
  | ((
      payload: Unchecked,
      sender: string,
      scope: { type: string | undefined; id: string | undefined },
    ) => boolean);

/** What the server can do to one room. Each call resolves once it is done, also in another process. */
export interface RoomControl {
  /** Lets no new player in. Those who have a seat can still come back. */
  lock(this: void): Promise<void>;
  unlock(this: void): Promise<void>;
  /** Ends a player's connections, and tells them why. */
  remove(this: void, player: string, reason?: string): Promise<void>;
  /** Ends every connection, and keeps the room if it is to be kept. */
  close(this: void, reason?: string): Promise<void>;
  /** Closes it, and deletes what was kept of it. */
  delete(this: void): Promise<void>;
}

/** One kind of room. */
export interface RoomDefinition extends SaveOptions {
  /** The options that the clients give `createStore`. A batched game ticks, and an eager one does not. */
  game: StoreOptions<Unchecked>;
  /** The only events that clients may send, by their whole type. `"*:hit"` allows `hit` in any scope. */
  events: Readonly<Record<string, PayloadCheck>>;
  /** Gets a client's `auth`. It gives the player's id, or `true` for a made-up one. Anything else refuses. If it throws, the client tries again. */
  authenticate?: (auth: unknown, instance: string, request: IncomingMessage) => unknown;
  /** Ticks per second. The default is 60. */
  rate?: number;
  /** The default is 16. */
  maxClients?: number;
  /** The room outlives its clients and the server. */
  keep?: boolean;
  /** The seconds for which a player whose connection has dropped keeps the seat, before `leave`. The default is 0. */
  holdSeatSeconds?: number;
  /** Clients may ask for a quick match, and for the list of rooms. With `"all"`, those include the rooms that clients named. */
  listed?: "matches" | "all";
  /** The ticks by which clients put off their own events, so that they roll back less. The default is 0. */
  inputDelayTicks?: number;
  /** Gets each room's store as it opens: the place for effects that run on the server. */
  onOpen?: (store: Store<Unchecked>, instance: string, room: RoomControl) => void;
}

export const DEFAULT_MAX_CLIENTS = 16;

const MAX_INPUT_DELAY = 30;
const MAX_HOLD_SECONDS = 86_400;

const NAMES = [
  "game",
  "events",
  "authenticate",
  "rate",
  "maxClients",
  "keep",
  "holdSeatSeconds",
  "listed",
  "inputDelayTicks",
  "onOpen",
  "version",
  "migrations",
];

export function checkDefinition(name: string, definition: RoomDefinition): void {
  if (!/^[\w-]+$/.test(name)) throw invalid("A room's name must be letters, digits, _ and -", name);
  checkOptions(`Room "${name}"`, definition, NAMES);
  const {
    game,
    events,
    rate = DEFAULT_RATE,
    maxClients = DEFAULT_MAX_CLIENTS,
    version = 1,
  } = definition;
  if (!isFields(game)) {
    throw invalid(`Room "${name}" needs a game`, game, "Give the options of createStore.");
  }
  if (!isFields(events)) {
    throw invalid(`Room "${name}" must list the events that clients may send`, events);
  }
  for (const [type, check] of Object.entries(events)) {
    if (!(check as StandardSchema)?.["~standard"]) {
      checkFunction(`The check of "${type}" in room "${name}"`, check);
    }
  }
  checkPositive(`The rate of room "${name}"`, rate);
  checkWhole(`The maxClients of room "${name}"`, maxClients, 1);
  checkWhole(`The version of room "${name}"`, version, 0);
  const { holdSeatSeconds = 0, inputDelayTicks = 0, listed } = definition;
  if (!(
    Number.isFinite(holdSeatSeconds) &&
    holdSeatSeconds >= 0 &&
    holdSeatSeconds <= MAX_HOLD_SECONDS
  )) {
    throw invalid(
      `The holdSeatSeconds of room "${name}" must be seconds, from 0 to ${MAX_HOLD_SECONDS}`,
      holdSeatSeconds,
    );
  }
  if (!(
    Number.isInteger(inputDelayTicks) &&
    inputDelayTicks >= 0 &&
    inputDelayTicks <= MAX_INPUT_DELAY
  )) {
    throw invalid(
      `The inputDelayTicks of room "${name}" must be whole ticks, from 0 to ${MAX_INPUT_DELAY}`,
      inputDelayTicks,
    );
  }
  if (![undefined, "matches", "all"].includes(listed)) {
    throw invalid(`The listed of room "${name}" must be "matches" or "all"`, listed);
  }
}

/** Makes the check of an `input` event: it passes what `inputSystem` takes, for these action names. */
export function inputCheck(names: readonly string[]): PayloadCheck {
  return (payload: unknown) =>
    isFields(payload) &&
    names.includes(payload.name as string) &&
    Number.isFinite(payload.value) &&
    Math.abs(payload.value as number) <= 1e6;
}
