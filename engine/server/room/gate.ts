import { createHash } from "node:crypto";
import { choices, describe, messageOf } from "../data/describe.ts";
import { isFields } from "../data/kinds.ts";
import { INSTANCE, LIMITS, PROTOCOL, type Hello } from "../multiplayer/protocol.ts";
import { decodeEvent, spellingsOf, type StoreEvent } from "../store/index.ts";
import type { PayloadCheck, RoomDefinition } from "./definition.ts";

// Nothing from a client is trusted. Each function here throws the reason for a refusal.

export interface Identity {
  /** Public, and the same for one client through all its reconnections. */
  session: string;
  player: string;
}

export async function admitClient(
  { version = 1, authenticate }: RoomDefinition,
  given: unknown,
): Promise<Identity> {
  const hello = (isFields(given) ? given : {}) as Partial<Hello>;
  if (hello.protocol !== PROTOCOL) {
    throw new Error(
      `its protocol is ${describe(hello.protocol)}, and the server's is ${PROTOCOL}. Reload the page.`,
    );
  }
  if (hello.version !== version) {
    throw new Error(
      `its version of the game is ${describe(hello.version)}, and the server's is ${version}. Reload the page.`,
    );
  }
  const { secret, instance, auth } = hello;
  if (typeof secret !== "string" || typeof instance !== "string" || !INSTANCE.test(instance)) {
    throw new Error("its request is malformed.");
  }
  const session = createHash("sha256").update(secret).digest("base64url").slice(0, 16);
  const verdict = authenticate ? await authenticate(auth, instance) : true;
  if (verdict === true) return { session, player: session };
  if (typeof verdict === "string" && verdict !== "") return { session, player: verdict };
  throw new Error("authentication failed.");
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
  const payload = checked(events[listed], event.payload, sender);
  return payload === undefined ? { type, sender } : { type, payload, sender };
}

function checked(check: PayloadCheck, payload: unknown, sender: string): unknown {
  const isSchema = "~standard" in check;
  const result: unknown = isSchema ? check["~standard"].validate(payload) : check(payload, sender);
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

export function checkTiming(tick: unknown, present: number): number {
  if (!Number.isInteger(tick)) throw new Error("its tick is not a whole number.");
  const ahead = (tick as number) - present;
  if (Math.abs(ahead) <= LIMITS.ticks) return tick as number;
  throw new Error(
    `it is more than ${LIMITS.ticks} ticks ${ahead > 0 ? "ahead of" : "behind"} the server.`,
  );
}
