import { messageOf } from "../data/describe.ts";
import { load, save, type SaveOptions } from "../history/save.ts";
import type { Store } from "../store/index.ts";

/** One save in the browser's storage. Each method throws an error that names the cause. */
export interface SaveSlot {
  /** If the storage is full or blocked, the previous save stays whole. */
  save(this: void): void;
  /** Returns whether there was a save. One that cannot be opened is copied to `<key>.unreadable`. */
  load(this: void): boolean;
}

/** Keeps a store's save in `localStorage`, under `key`. */
export function createSaveSlot<G>(
  store: Store<G>,
  key: string,
  options: SaveOptions = {},
): SaveSlot {
  function inStorage<T>(action: string, work: (storage: Storage) => T): T {
    try {
      return work(localStorage);
    } catch (cause) {
      const state = (cause as Error).name === "QuotaExceededError" ? "full" : "blocked";
      const message = `Cannot ${action} "${key}": the browser's storage is ${state} (${messageOf(cause)}).`;
      throw new Error(`${message} Any earlier save is as it was.`, { cause });
    }
  }

  return {
    save() {
      const text = save(store, options);
      inStorage("save", (storage) => storage.setItem(key, text));
    },
    load() {
      const text = inStorage("load", (storage) => storage.getItem(key));
      if (text === null) return false;
      try {
        load(store, text, options);
        return true;
      } catch (error) {
        // The next save will overwrite it, and it may be all that a newer version of the game left.
        inStorage("set aside the unreadable save", (storage) =>
          storage.setItem(`${key}.unreadable`, text),
        );
        throw error;
      }
    },
  };
}
