import { createHash } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { choices, describe, messageOf } from "../../data/describe.ts";
import { isFields } from "../../data/kinds.ts";
import { scopeOf } from "../../kit/events.ts";
import { INSTANCE, LIMITS, PROTOCOL, type Hello } from "../../multiplayer/protocol.ts";
import { decodeEvent, spellingsOf, type StoreEvent } from "../../store/index.ts";
import type { PayloadCheck, RoomDefinition } from "../definition.ts";
import { Refusal } from "./refusal.ts";

// Nothing from a client is trusted. Each function here throws the reason for a refusal.

export interface Identity {
  /** Public, and the same for one client through all its reconnections. */
  session: string;
  player: string;
  takesParts?: boolean;
  isMatching?: boolean;
}

/** What `authenticate` throws is passed on as it is, as a fault of the server's. */
export async function admitClient(
  { version = 1, authenticate, listed }: RoomDefinition,
  given: unknown,
  request: IncomingMessage,
): Promise<Identity> {
  const hello = (isFields(given) ? given : {}) as Partial<Hello>;
  if (hello.protocol !== PROTOCOL) {
    throw new Refusal(
      `its protocol is ${describe(hello.protocol)}, and the server's is ${PROTOCOL}. Reload the page.`,
    );
  }
  if (hello.version !== version) {
    throw new Refusal(
      `its version of the game is ${describe(hello.version)}, and the server's is ${version}. Reload the page.`,
    );
  }
  const { secret, seatKey = secret, instance, auth } = hello;
  const isMatching = hello.isMatching === true;
  const isText = typeof secret === "string" && typeof seatKey === "string";
  if (!isText || typeof instance !== "string" || !INSTANCE.test(instance)) {
    throw new Refusal("its request is malformed.");
  }
  if (isMatching && !listed) {
    throw new Refusal('this kind of room has no quick match. Give it listed: "matches".');
  }
  const verdict = authenticate
    ? await authenticate(auth, isMatching ? "" : instance, request)
    : true;
  const player = verdict === true ? digestOf(seatKey) : verdict;
  if (typeof player !== "string" || player === "") throw new Refusal("authentication failed.");
  return { session: digestOf(secret), player, takesParts: hello.takesParts === true, isMatching };
}

function digestOf(secret: string): string {
  return createHash("sha256").update(secret).digest("base64url").slice(0, 16);
}

/** The event as the room will run it: only its type, its checked payload, and the true sender. */
export function admitEvent({ events }: RoomDefinition, json: unknown, sender: string): StoreEvent {
  let event: StoreEvent;
  try {
    event = decodeEvent(json, LIMITS.nesting);
  } catch (cause) {
    throw new Error(`${messageOf(cause).replace(/\.$/, "")}.`, { cause });
  }
  const { type } = event;
  const listed = spellingsOf(type).find((each) => Object.hasOwn(events, each));
  if (listed === undefined) {
    throw new Error(`clients may send only ${choices(Object.keys(events))}.`);
  }
  const payload = checked(events[listed], event, sender);
  return payload === undefined ? { type, sender } : { type, payload, sender };
}

function checked(check: PayloadCheck, event: StoreEvent, sender: string): unknown {
  const { payload } = event;
  const isSchema = "~standard" in check;
  const result: unknown = isSchema
    ? check["~standard"].validate(payload)
    : check(payload, sender, scopeOf(event));
  if (result instanceof Promise) {
    result.catch(() => {});
    throw new Error("the room's check of it is async, which a check may not be.");
  }
  if (!isSchema && result === true) return payload;
  const { value, issues } = (isSchema ? result : { issues: [] }) as {
    value?: unknown;
    issues?: { message: string }[];
  };
  if (!issues) return value;
  throw new Error(`its payload failed the room's check. ${issues[0]?.message ?? ""}`.trimEnd());
}

/** An event may be late by any time. It then applies at the next tick. */
export function checkTiming(tick: unknown, present: number): number {
  if (!Number.isInteger(tick)) throw new Error("its tick is not a whole number.");
  if ((tick as number) - present <= LIMITS.ticks) return tick as number;
  throw new Error(`it is more than ${LIMITS.ticks} ticks ahead of the server.`);
}
