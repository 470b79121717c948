/** Where one room is kept. Opening it again takes it over, and this one's writes then fail with a `TakenOver`. */
export interface RoomStorage {
  readonly text: string | undefined;
  /** Once it resolves the text is stored. A failed write leaves the one before whole. */
  write(this: void, text: string): Promise<void>;
  /** Call when the room has closed. */
  release?(this: void): void;
}

export class TakenOver extends Error {
  constructor() {
    super("the room has been opened again elsewhere.");
  }
}

const RETRY_MS = 500;

/**
 * Writes a room to its storage, one write at a time, and holds messages back until they are safe to send.
 * A write that fails is tried again until one works, or until `stop`.
 */
export class Autosaver {
  /** The characters in the messages that wait. */
  backlog = 0;
  /** Why the last write failed, if it did. */
  failure: unknown;
  #held: { send(): void; size: number }[] = [];
  #isWanted = false;
  #isStopped = false;
  #writing: Promise<boolean> | undefined;
  readonly #write: () => Promise<void>;
  readonly #onFailure: (error: unknown) => void;

  /** `onFailure` hears only the first of several failures in a row, and always a `TakenOver`. */
  constructor(write: () => Promise<void>, onFailure: (error: unknown) => void) {
    this.#write = write;
    this.#onFailure = onFailure;
  }

  /** Resolves to whether the state as it is now has been stored. All that waits shares one write. */
  save(): Promise<boolean> {
    this.#isWanted = true;
    this.#writing ??= this.#drain();
    return this.#writing;
  }

  /** Sends a message, in turn, once the state as it is now has been stored. */
  hold(send: () => void, size: number): void {
    this.#held.push({ send, size });
    this.backlog += size;
    void this.save();
  }

  stop(): void {
    this.#isStopped = true;
  }

  async #drain(): Promise<boolean> {
    // Never in the middle of an update.
    await Promise.resolve();
    while (this.#isWanted && !this.#isStopped) {
      const safe = this.#held.length;
      this.#isWanted = false;
      if (await this.#tryToWrite()) {
        for (const message of this.#held.splice(0, safe)) {
          this.backlog -= message.size;
          message.send();
        }
      } else {
        this.#isWanted = true;
        if (!this.#isStopped) await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      }
    }
    this.#writing = undefined;
    return !this.#isWanted;
  }

  async #tryToWrite(): Promise<boolean> {
    try {
      await this.#write();
      this.failure = undefined;
      return true;
    } catch (error) {
      const isNews = this.failure === undefined || error instanceof TakenOver;
      this.failure = error;
      if (error instanceof TakenOver) this.stop();
      if (isNews) this.#onFailure(error);
      return false;
    }
  }
}
