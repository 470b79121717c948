import { INSTANCE } from "./protocol.ts";

/** The part of the web's `Storage` that remembers a seat. */
export interface SeatStorage {
  getItem(key: string): string | null;
  setItem(key: string, value: string): void;
}

export interface SeatMemory {
  readonly key: string;
  /** The room that it sat in before the reload. */
  readonly instance: string | undefined;
  remember(instance: string): void;
  forget(): void;
}

export function makeSecret(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(4)), (word) => word.toString(36)).join(
    "-",
  );
}

/** Where there is no storage, or it is full, the seat lasts as long as the page. */
export function seatMemory(
  given: boolean | SeatStorage | undefined,
  room: string,
): SeatMemory | undefined {
  if (!given) return undefined;
  const name = `escapement:seat:${room}`;
  function use<T>(work: (storage: SeatStorage) => T): T | undefined {
    try {
      return work(given === true ? sessionStorage : (given as SeatStorage));
    } catch {
      return undefined;
    }
  }
  const [old, instance = ""] = use((storage) => storage.getItem(name)?.split(" ")) ?? [];
  const key = old || makeSecret();
  if (!old) use((storage) => storage.setItem(name, key));
  return {
    key,
    instance: INSTANCE.test(instance) ? instance : undefined,
    remember: (seatedIn) => use((storage) => storage.setItem(name, `${key} ${seatedIn}`)),
    forget: () => use((storage) => storage.setItem(name, key)),
  };
}
