import type { StoreEvent } from "../store/contract.ts";

/**
 * Remembers which events have had their effects, until their tick is confirmed. An event is known by
 * its cause (one of this client's events, or a tick), its type, and how many such came before it.
 */
export class EffectLog {
  private readonly counts = new Map<string, Map<string, number>>();

  /** Those of an update's events that are new. One with no cause is run only once anyway. */
  unheard(
    events: readonly StoreEvent[],
    causeOf: (index: number) => string | undefined,
  ): StoreEvent[] {
    const now = new Map<string, number>();
    return events.filter(({ type }, index) => {
      const cause = causeOf(index);
      if (cause === undefined) return true;
      const count = (now.get(`${cause} ${type}`) ?? 0) + 1;
      now.set(`${cause} ${type}`, count);
      const heard = this.counts.get(cause) ?? new Map<string, number>();
      if (count <= (heard.get(type) ?? 0)) return false;
      this.counts.set(cause, heard.set(type, count));
      return true;
    });
  }

  forget(cause: string): void {
    this.counts.delete(cause);
  }

  /** Forgets the ticks up to this one. */
  forgetTicks(last: number): void {
    for (const cause of this.counts.keys()) {
      if (cause.startsWith("tick ") && Number(cause.slice(5)) <= last) this.counts.delete(cause);
    }
  }
}

export const tickCause = (tick: number): string => `tick ${tick}`;
export const eventCause = (number: number): string => `event ${number}`;
