import { messageOf } from "../../data/describe.ts";
import type { StoreEvent } from "../contract.ts";
import type { EntityHandle, Sealing } from "../state/table.ts";

/** An update failed and was undone. `cause` is what was thrown. */
export class UpdateError extends Error {
  override readonly name = "UpdateError";
  /** The outside events that were thrown away. Any others still wait. */
  readonly dropped: StoreEvent[];

  constructor(message: string, cause: unknown, dropped: StoreEvent[]) {
    super(message, { cause });
    this.dropped = dropped;
  }
}

/** Carries what a handler threw, and whose handler it was, up to the update. */
class HandlerError extends Error {
  constructor(who: string, cause: unknown) {
    super(`in ${who}: ${messageOf(cause)}`, { cause });
  }
}

/** How V8, JavaScriptCore and SpiderMonkey refuse a write to a frozen object. */
const FROZEN = /read.?only|not extensible|(cannot|unable to) delete property|non-configurable/i;

function adviceFor(error: unknown, sealing: Sealing | undefined): string {
  if (!(error instanceof TypeError) || !FROZEN.test(error.message)) return "";
  const stop = error.message.endsWith(".") ? "" : ".";
  return `${stop}${sealing?.explain(error.message) ?? ""} What getEntity and getEntities give is frozen. To change another entity, get it from api.query, or send it an event.`;
}

export function blameEntity(handle: EntityHandle, name: string, error: unknown): HandlerError {
  return blame(
    `the "${name}" handler of entity "${handle.id}" (type "${handle.table.type}")`,
    error,
  );
}

/** A system can run an entity's `create`. The innermost handler keeps the blame. */
export function blame(who: string, error: unknown): HandlerError {
  return error instanceof HandlerError ? error : new HandlerError(who, error);
}

export function eventFailure(
  event: StoreEvent,
  error: unknown,
  dropped: StoreEvent[],
  sealing: Sealing | undefined,
): UpdateError {
  const isHandler = error instanceof HandlerError;
  const message = `Event "${event.type}" failed${isHandler ? " " : ": "}${messageOf(error)}`;
  const cause = isHandler ? error.cause : error;
  return new UpdateError(message + adviceFor(cause, sealing), cause, dropped);
}
