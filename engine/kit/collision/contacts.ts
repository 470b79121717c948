import { readerOf, servicesOf, type Api, type StateReader } from "../../store/index.ts";

/** The id and the type of the entity that remembers what touches what. */
export const CONTACTS = "escapement/contacts";
/** The type of the entities in which `escapement/physics` keeps its state. */
export const PHYSICS = "escapement/physics";

/**
 * `triples` is an id, the id of what it touches, that one's type, and so on. One list for all is
 * much quicker to commit than a list in each of ten thousand colliders.
 */
export interface Contacts {
  type: typeof CONTACTS;
  triples: string[];
}

const NONE: readonly string[] = [];

/** The ids of the colliders that this one touched when collisions were last found, in the order of meeting. */
export function touching(api: Api, id: string): string[] {
  return contactBookOf(api).touching(id);
}

export function contactBookOf(store: unknown): ContactBook {
  return servicesOf(store).cache(ContactBook, () => new ContactBook(readerOf(store)));
}

/** Finds one collider's part of the list. */
export class ContactBook {
  readonly #reader: StateReader;
  readonly #starts = new Map<string, number>();
  #indexed: readonly string[] | undefined;
  #version = -1;

  constructor(reader: StateReader) {
    this.#reader = reader;
  }

  /** The list as it is now, to read and not to keep. */
  triples(): readonly string[] {
    const ref = this.#reader.find(CONTACTS);
    return (ref && (this.#reader.current(ref) as Partial<Contacts>).triples) ?? NONE;
  }

  /** Call after writing the list. */
  forget(): void {
    this.#indexed = undefined;
  }

  touching(id: string): string[] {
    const triples = this.triples();
    if (triples !== this.#indexed || this.#version !== this.#reader.version) {
      this.#indexed = triples;
      this.#version = this.#reader.version;
      this.#starts.clear();
      for (let at = triples.length - 3; at >= 0; at -= 3) this.#starts.set(triples[at], at);
    }
    const ids: string[] = [];
    for (let at = this.#starts.get(id) ?? triples.length; triples[at] === id; at += 3) {
      ids.push(triples[at + 1]);
    }
    return ids;
  }
}
