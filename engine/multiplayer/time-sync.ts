/** A client further ahead of what is confirmed than this waits. */
const MAX_LEAD = 120;
/** The ticks to spare. It covers the drift that is let pass, and where in a tick a message lands. */
const MARGIN = 3;
const SAMPLES = 6;

/**
 * Keeps a client's tick one round trip ahead of the last that it has heard of. Its events then
 * reach the server just in time for the ticks that they were predicted in, for every player alike.
 */
export class TimeSync {
  /** The time that has passed, in ticks. */
  elapsed = 0;
  /** Events are sent this many ticks early, so the client need not be that far ahead. */
  inputDelayTicks = 0;
  #due = 0;
  #trips: number[] = [];
  /** How far behind it has been of late. Smoothed, so that jitter does not make the game stutter. */
  #drift = 0;

  noteRoundTrip(ticks: number): void {
    // One that long has met a stall, and says nothing of the trips to come.
    if (ticks > MAX_LEAD && this.#trips.length > 0) return;
    this.#trips = [...this.#trips.slice(1 - SAMPLES), ticks];
  }

  /** How many ticks to run, now that `passed` ticks' worth of time has gone by. */
  ticksFor(passed: number, lead: number): number {
    this.elapsed += passed;
    this.#due += passed;
    let ticks = Math.floor(this.#due + 1e-6);
    this.#due -= ticks;
    const wanted = Math.max(2, Math.max(1, ...this.#trips) + MARGIN - this.inputDelayTicks);
    const shortfall = wanted - (lead + ticks);
    this.#drift += (shortfall - this.#drift) / 20;
    if (shortfall > 12) {
      ticks += 6;
      this.#drift = 0;
    } else if (Math.abs(this.#drift) > 1.5 && ticks > 0) {
      ticks += Math.sign(this.#drift);
      this.#drift -= Math.sign(this.#drift);
    }
    return Math.max(0, Math.min(ticks, MAX_LEAD - lead));
  }
}
