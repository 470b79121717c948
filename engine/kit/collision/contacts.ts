import { sameItems } from "../../data/equal.ts";
import type { Api } from "../../store/contract.ts";

/**
 * The entity `contacts`. `pairs` is an id, the id of what it touches, and so on. One list for all is
 * much quicker to commit than a list in each of ten thousand colliders.
 */
interface Contacts {
  type: "contacts";
  pairs: string[];
}

export type WithContacts = { contacts?: Contacts };

const CONTACTS = { type: "contacts" };

/** The ids of the colliders that this one touched when collisions were last found, in the order of meeting. */
export function touching(api: Api, id: string): string[] {
  const pairs = (api.query(CONTACTS)[0] as Partial<Contacts> | undefined)?.pairs ?? [];
  return pairs.filter((_, index) => index % 2 === 1 && pairs[index - 1] === id);
}

/** What each collider touched in the last tick. */
export function readContacts({ contacts }: WithContacts): Map<string, Set<string>> {
  const pairs = contacts?.pairs ?? [];
  const byId = new Map<string, Set<string>>();
  for (let i = 0; i < pairs.length; i += 2)
    byId.set(pairs[i], (byId.get(pairs[i]) ?? new Set<string>()).add(pairs[i + 1]));
  return byId;
}

export function writeContacts(state: WithContacts, pairs: string[]): void {
  if (sameItems(pairs, state.contacts?.pairs ?? [])) return;
  if (state.contacts) state.contacts.pairs = pairs;
  else state.contacts = { type: "contacts", pairs };
}
