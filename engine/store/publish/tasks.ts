/** Work that outlives an update, and the place where its errors go. */
export class Tasks {
  readonly #running = new Set<Promise<unknown>>();
  readonly #onError: (error: unknown) => void;

  constructor(onError: (error: unknown) => void = (error) => console.error(error)) {
    this.#onError = onError;
  }

  report(error: unknown): void {
    try {
      this.#onError(error);
    } catch (secondError) {
      console.error(secondError);
    }
  }

  /** Runs a listener or an effect. Whatever goes wrong in it, now or later, is reported. */
  guard(work: () => unknown): void {
    try {
      const result = work();
      if (typeof (result as Promise<unknown> | undefined)?.then === "function") this.track(result);
    } catch (error) {
      this.report(error);
    }
  }

  track(promise: unknown): void {
    const task: Promise<unknown> = Promise.resolve(promise)
      .catch((error: unknown) => this.report(error))
      .finally(() => this.#running.delete(task));
    this.#running.add(task);
  }

  async settled(): Promise<void> {
    while (this.#running.size > 0) await Promise.all(this.#running);
  }
}
