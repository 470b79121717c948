/** Writes a room to its storage, one write at a time, and holds messages back until they are safe to send. */
export class Autosaver {
  #held: (() => void)[] = [];
  #writing: Promise<void> | undefined;
  #hasFailed = false;
  readonly #write: () => Promise<void>;
  readonly #onFailure: (error: unknown) => void;

  constructor(write: () => Promise<void>, onFailure: (error: unknown) => void) {
    this.#write = write;
    this.#onFailure = onFailure;
  }

  /** Does `work`, in turn, once the state as it is now has been stored. All that waits shares one write. */
  afterWrite(work: () => void = () => {}): Promise<void> {
    this.#held.push(work);
    this.#writing ??= this.#drain();
    return this.#writing;
  }

  async #drain(): Promise<void> {
    // Never in the middle of an update.
    await Promise.resolve();
    try {
      while (this.#held.length > 0 && !this.#hasFailed) {
        const safe = this.#held.splice(0);
        await this.#write();
        for (const work of safe) work();
      }
    } catch (error) {
      this.#hasFailed = true;
      this.#onFailure(error);
    }
    this.#held = [];
    this.#writing = undefined;
  }
}
