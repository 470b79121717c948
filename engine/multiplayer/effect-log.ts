import { Hasher } from "../data/hash.ts";
import type { StoreEvent } from "../store/index.ts";

/**
 * Remembers which events have been heard, until their tick is confirmed. An event is known by its
 * cause (one of this client's events, or a tick) and its type. Among several of those, one with the
 * same payload is the same event, and what is left over is matched up in order: a second run often
 * raises the same event with a slightly different payload.
 */
export class EffectLog {
  /** The digests of the payloads, by cause and type. */
  readonly #heard = new Map<string, Map<string, string[]>>();

  /** Those of an update's events that are new. One with no cause is run only once anyway. */
  unheard(
    events: readonly StoreEvent[],
    causeOf: (index: number) => string | undefined,
  ): StoreEvent[] {
    const unmatched = new Map<string[], string[]>();
    const candidates = events.flatMap((event, index) => {
      const cause = causeOf(index);
      if (cause === undefined) return { event, log: [], digest: "" };
      const log = this.#logOf(cause, event.type);
      if (!unmatched.has(log)) unmatched.set(log, [...log]);
      const digest = new Hasher().add(event.payload).digest();
      const at = unmatched.get(log)!.indexOf(digest);
      if (at < 0) return { event, log, digest };
      unmatched.get(log)!.splice(at, 1);
      return [];
    });
    return candidates.flatMap(({ event, log, digest }) => {
      const leftOver = unmatched.get(log)?.shift();
      if (leftOver !== undefined) return [];
      (log as string[]).push(digest);
      return event;
    });
  }

  forget(cause: string): void {
    this.#heard.delete(cause);
  }

  /** Forgets the ticks up to this one. */
  forgetTicks(last: number): void {
    for (const cause of this.#heard.keys()) {
      if (cause.startsWith("tick ") && Number(cause.slice(5)) <= last) this.#heard.delete(cause);
    }
  }

  #logOf(cause: string, type: string): string[] {
    if (!this.#heard.has(cause)) this.#heard.set(cause, new Map());
    const byType = this.#heard.get(cause)!;
    if (!byType.has(type)) byType.set(type, []);
    return byType.get(type)!;
  }
}

export const tickCause = (tick: number): string => `tick ${tick}`;
export const eventCause = (number: number): string => `event ${number}`;
