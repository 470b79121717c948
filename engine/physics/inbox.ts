import { PHYSICS } from "../kit/collision/contacts.ts";
import { readerOf, servicesOf } from "../store/index.ts";
import type { Push } from "./rapier/commands.ts";

/** The id of the entity that holds what has happened since the last step, and shows in no body's fields. */
export const INBOX = `${PHYSICS}/inbox`;

export interface Inbox {
  pushes: Push[];
  /** The id and the type of each body that was removed. Another entity may have taken the id since. */
  removed: [id: string, type: string][];
}

/** The live inbox. A store has one from when it is given its first body. */
export function takeInbox(api: object): Inbox | undefined {
  return servicesOf(api).entity(INBOX) as Inbox | undefined;
}

/** Empties the inbox, and returns what it held. */
export function drainInbox(api: object): Inbox {
  const reader = readerOf(api);
  const ref = reader.find(INBOX);
  const { pushes = [], removed = [] } = (ref ? reader.current(ref) : {}) as Partial<Inbox>;
  if (pushes.length + removed.length > 0) {
    Object.assign(takeInbox(api)!, { pushes: [], removed: [] });
  }
  return { pushes, removed };
}
