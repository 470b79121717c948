import { sameItems } from "../../data/equal.ts";
import type { Api } from "../../store/index.ts";

/** The id and the type of the entity that remembers what touches what. */
export const CONTACTS = "escapement/contacts";

/**
 * `triples` is an id, the id of what it touches, that one's type, and so on. One list for all is
 * much quicker to commit than a list in each of ten thousand colliders.
 */
interface Contacts {
  type: typeof CONTACTS;
  triples: string[];
}

export type WithContacts = { [CONTACTS]?: Contacts };

/** For each collider, the ids that it touches, with their types. */
export type Touches = Map<string, Map<string, string>>;

const FILTER = { type: CONTACTS };

/** The ids of the colliders that this one touched when collisions were last found, in the order of meeting. */
export function touching(api: Api, id: string): string[] {
  const triples = (api.query(FILTER)[0] as Partial<Contacts> | undefined)?.triples ?? [];
  return triples.filter((_, index) => index % 3 === 1 && triples[index - 1] === id);
}

/** What each collider touched in the last tick. */
export function readContacts(state: WithContacts): Touches {
  const triples = state[CONTACTS]?.triples ?? [];
  const touches: Touches = new Map();
  for (let i = 0; i < triples.length; i += 3) {
    const others = touches.get(triples[i]) ?? new Map<string, string>();
    touches.set(triples[i], others.set(triples[i + 1], triples[i + 2]));
  }
  return touches;
}

export function writeContacts(state: WithContacts, triples: string[]): void {
  const contacts = state[CONTACTS];
  if (sameItems(triples, contacts?.triples ?? [])) return;
  if (contacts) contacts.triples = triples;
  else state[CONTACTS] = { type: CONTACTS, triples };
}
