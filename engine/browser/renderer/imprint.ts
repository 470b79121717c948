import { copy } from "../../data/copy.ts";
import { equal, sameItems } from "../../data/equal.ts";
import type { Fields } from "../../data/kinds.ts";

/** What a view's `create` read of its entity, so that after a jump only the objects that are wrong are made again. */
export class Imprint {
  #keys: readonly string[] = [];
  readonly #read = new Map<string, unknown>();

  /** Gives `work` a stand-in for the entity. It is no proxy, so it can be cloned. */
  record<T>(entity: Fields, work: (entity: unknown) => T): T {
    const standIn = {};
    let isRecording = true;
    this.#keys = Object.keys(entity);
    for (const key of this.#keys) {
      const get = (): unknown => {
        if (isRecording && !this.#read.has(key)) this.#read.set(key, copy(entity[key], key));
        return entity[key];
      };
      Object.defineProperty(standIn, key, { get, enumerable: true });
    }
    try {
      return work(standIn);
    } finally {
      isRecording = false;
    }
  }

  /** It may have looked for a field that was not there, so other keys count as a change. */
  fits(entity: Fields): boolean {
    if (!sameItems(Object.keys(entity), this.#keys)) return false;
    return [...this.#read].every(([key, value]) => equal(entity[key], value));
  }
}
