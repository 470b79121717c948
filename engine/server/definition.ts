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
export type PayloadCheck = StandardSchema | ((payload: Unchecked, sender: string) => boolean);

/** One kind of room. */
export interface RoomDefinition extends SaveOptions {
  /** The options that the clients give `createStore`. A batched game ticks, and an eager one does not. */
  game: StoreOptions<Unchecked>;
  /** The only events that clients may send, by their whole type. `"*:hit"` allows `hit` in any scope. */
  events: Readonly<Record<string, PayloadCheck>>;
  /** Gets a client's `auth`. It gives the player's id, or `true` for a made-up one. Anything else refuses. */
  authenticate?: (auth: unknown, instance: string) => unknown;
  /** Ticks per second. The default is 60. */
  rate?: number;
  /** The default is 16. */
  maxClients?: number;
  /** The room outlives its clients and the server. */
  keep?: boolean;
  /** Gets each room's store as it opens: the place for effects that run on the server. */
  onOpen?: (store: Store<Unchecked>, instance: string) => void;
}

export const DEFAULT_MAX_CLIENTS = 16;

const NAMES = [
  "game",
  "events",
  "authenticate",
  "rate",
  "maxClients",
  "keep",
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
}

/** Makes the check of an `input` event: it passes what `inputSystem` takes, for these action names. */
export function inputCheck(names: readonly string[]): PayloadCheck {
  return (payload: unknown) =>
    isFields(payload) &&
    names.includes(payload.name as string) &&
    Number.isFinite(payload.value) &&
    Math.abs(payload.value as number) <= 1e6;
}
