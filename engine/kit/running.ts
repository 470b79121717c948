import { servicesOf } from "../store/index.ts";

/** What development has seen of one store's use of the kit. */
export interface KitUse {
  /** The names of the systems and queries that have run. */
  readonly running: Set<string>;
  /** The actions that a game has bound, if one has. */
  bound: Set<string> | undefined;
}

export function kitUseOf(store: unknown): KitUse {
  return servicesOf(store).cache("kit use", () => ({ running: new Set(), bound: undefined }));
}

export function noteRunning(api: unknown, name: string): void {
  kitUseOf(api).running.add(name);
}
