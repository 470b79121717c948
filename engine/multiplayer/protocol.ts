import { invalid } from "../data/describe.ts";
import type { MomentJson } from "../history/moment.ts";

// Each message is JSON text, with values in the form of `data/encode.ts`. Colyseus carries only
// that text, since its own encoding would turn -0 into 0.
// Released clients and servers speak this protocol too. So a new field is optional, and a new kind
// of message goes only to a side that has said it knows it.

export const PROTOCOL = 1;
/** The Colyseus message type of every message. */
export const CHANNEL = "m";
/** The code of a refusal to join that trying again will not mend. */
export const REFUSED_FOR_GOOD = 4403;
/** The code of a refusal that may pass, such as a fault of the server's. */
export const TRY_AGAIN = 4503;

/** What may follow the slash in a room's name. */
export const INSTANCE = /^[\w-]{1,64}$/;

export const LIMITS = {
  /** The characters in one message from a client. */
  size: 16_384,
  nesting: 32,
  /** Messages per second from one client, and how many at once. A client keeps to half of each. */
  rate: 600,
  burst: 600,
  /** How many ticks ahead of the server an event may be. */
  ticks: 180,
};

/** What a client says when it asks for a seat. */
export interface Hello {
  protocol: number;
  version: number;
  instance: string;
  /** Known only to this client and the server. It proves who is coming back. */
  secret: string;
  auth?: unknown;
  /** It outlasts a reload, which the secret does not, and so makes a client the player that it was. */
  seatKey?: string;
  /** It asks for any listed room that has a seat, in place of the `instance`. */
  isMatching?: boolean;
  /** It takes a long message in parts. */
  takesParts?: boolean;
}

/** One room in the list that `listRooms` gives. */
export interface RoomListing {
  /** For a client's `room`, as `"duel/friday"`. */
  room: string;
  /** The seats that are taken or held. */
  clients: number;
  maxClients: number;
  locked: boolean;
}

export type ClientMessage =
  | [kind: "event", number: number, tick: number, event: unknown]
  | [kind: "ping"]
  /** It is leaving for good, so its seat need not be held. */
  | [kind: "bye"]
  /** With a step, the client's hash differed there. */
  | [kind: "snapshot", differsAt?: number];

/** An event in its place. The server's own have no session. */
export type Entry = [session: string | null, number: number, event: unknown];

/** One update: a tick, or in a room without ticks one event. */
export type StepMessage = [kind: "step", step: number, entries?: Entry[], hash?: string];

export interface Snapshot {
  player: string;
  session: string;
  step: number;
  /** `null` in a room without ticks. */
  dt: number | null;
  moment: MomentJson;
  /** The number of the last of this client's events that is in the snapshot. */
  applied: number;
  /** Its latest refusals again, in case a dropped connection lost them. */
  refusals: [number: number, reason: string][];
  instance?: string;
  /** In ticks. */
  inputDelayTicks?: number;
  holdsSeats?: boolean;
  /** The room knows of no input that this client holds, as after a restart. */
  asksForInputs?: boolean;
}

export type ServerMessage =
  | StepMessage
  | [kind: "snapshot", snapshot: Snapshot]
  | [kind: "refused", number: number, reason: string]
  | [kind: "pong"]
  | [kind: "closed", reason: string];

/**
 * A part of a long message is this letter, how many characters are still to come, a colon, and the text.
 * A client answers parts with the bare letter, which shows that it is alive while pings wait behind them.
 */
export const PART = "+";

export function isHashed(step: number, dt: number | undefined): boolean {
  return dt === undefined || step % 30 === 0;
}

export function parseRoom(room: string): { kind: string; instance: string } {
  const [, kind, instance = "main"] = /^([\w-]+)(?:\/(.*))?$/.exec(room) ?? [];
  if (kind && INSTANCE.test(instance)) return { kind, instance };
  throw invalid('room must be "name" or "name/instance", of letters, digits, _ and -', room);
}
