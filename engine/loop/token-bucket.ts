/** Lets `rate` things through a second of real time, and `burst` at once. */
export class TokenBucket {
  readonly #rate: number;
  readonly #burst: number;
  #left: number;
  #time = Date.now();

  constructor(rate: number, burst: number) {
    this.#rate = rate;
    this.#burst = this.#left = burst;
  }

  take(cost = 1): boolean {
    const now = Date.now();
    this.#left = Math.min(
      this.#burst,
      this.#left + (Math.max(0, now - this.#time) * this.#rate) / 1000,
    );
    this.#time = now;
    if (this.#left < cost) return false;
    this.#left -= cost;
    return true;
  }
}
