import { PHYSICS } from "../kit/collision/contacts.ts";
import { servicesOf } from "../store/index.ts";
import { currentEntity } from "./entities/current.ts";
import type { Push } from "./rapier/commands.ts";

/** The id of the entity that holds what has happened since the last step, and shows in no body's fields. */
export const INBOX = `${PHYSICS}/inbox`;

export interface Inbox {
  pushes: Push[];
  /** The id and the type of each body and joint that was removed. Another entity may have taken the id since. */
  removed: [id: string, type: string][];
}

/** The live inbox. A store has one from when it is given its first body. */
export function takeInbox(api: object): Inbox | undefined {
  const inbox = servicesOf(api).entity(INBOX) as Inbox | undefined;
  if (inbox && !(Array.isArray(inbox.pushes) && Array.isArray(inbox.removed))) {
    Object.assign(inbox, { pushes: [], removed: [] });
  }
  return inbox;
}

/** Empties the inbox, and returns what it held. A damaged save may have brought anything. */
export function drainInbox(api: object): Inbox {
  const held = (currentEntity(api, INBOX) ?? {}) as Partial<Inbox>;
  const entriesOf = <T>(list: T[] | undefined): T[] =>
    Array.isArray(list) ? list.filter(Array.isArray) : [];
  const inbox = { pushes: entriesOf(held.pushes), removed: entriesOf(held.removed) };
  if (held.pushes?.length || held.removed?.length) {
    Object.assign(takeInbox(api)!, { pushes: [], removed: [] });
  }
  return inbox;
}
