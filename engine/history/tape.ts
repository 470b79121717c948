import { Encoder, tooLarge } from "../data/text/encode.ts";
import type { StoreEvent } from "../store/index.ts";
import { MAX_SIZE, headerOf } from "./file.ts";
import { bytesToLoad, bytesToRead, censusOf, checkFitsHeap, heapLimit } from "./memory.ts";
import { encodeMoment, type Moment } from "./moment.ts";
import { STEPS_PER_CHECKSUM, checksumOf } from "./recording.ts";
import { ENGINE_VERSION } from "./version.ts";

/** Room for the header, the regular hashes and the last step's count. */
const RESERVE = 8192;
const HASH_SIZE = 32;

/**
 * The text of a recording, which grows step by step, so that its size is always known.
 * A step that would pass a limit throws a `RangeError`, and leaves the tape as it was.
 */
export class Tape {
  /** Each holds the steps of one checksum. */
  readonly #blocks: string[] = [];
  #steps: string[] = [];
  /** The last step, while further ticks can join it. `start` is its text up to the count. */
  #run: { start: string; dt: number | undefined; times: number } | undefined;
  #size = RESERVE;
  #bytes = 0;
  readonly #heapLimit = heapLimit();

  addJump(moment: Moment): void {
    const text = JSON.stringify({ jump: encodeMoment(moment, this.#encoder()) });
    checkFitsHeap(bytesToLoad(censusOf(text)));
    this.#makeRoom(text);
    this.#push(text);
  }

  addUpdate(outside: readonly StoreEvent[], dt: number | undefined): void {
    if (outside.length === 0 && this.#run && this.#run.dt === dt) {
      this.#run.times++;
      return;
    }
    const encoder = this.#encoder();
    const events = outside.map((event) => encoder.encode(event, event.type));
    const text = JSON.stringify({ events: events.length > 0 ? events : undefined, dt, times: 1 });
    this.#makeRoom(text);
    this.#run = { start: text.slice(0, -2), dt, times: 1 };
  }

  /** Counts a hash that the file will hold. */
  addHash(): void {
    this.#size += HASH_SIZE;
  }

  /** `ended` is why it stopped before its time, if it did. */
  finish(hashes: [number, string][], skipsLocal: boolean, ended: string | undefined): string {
    this.#endRun();
    this.#endBlock();
    const head = JSON.stringify({ ...headerOf("recording"), engine: ENGINE_VERSION, ended });
    const checksums = [JSON.stringify(hashes), ...this.#blocks].map(checksumOf);
    const tail = JSON.stringify({ hashes, checksums, skipsLocal: skipsLocal || undefined });
    return `${head.slice(0, -1)},"steps":[${this.#blocks.join(",")}],${tail.slice(1)}`;
  }

  #encoder(): Encoder {
    return new Encoder({ maxSize: MAX_SIZE - this.#size, maxBytes: this.#heapLimit / 4 });
  }

  #makeRoom(text: string): void {
    // Two more characters are its comma, and its share of the checksums.
    const size = this.#size + text.length + 2;
    const bytes = this.#bytes + bytesToRead(censusOf(text)) + 8 * HASH_SIZE;
    if (size > MAX_SIZE) throw tooLarge();
    if (bytes > this.#heapLimit) checkFitsHeap(bytes);
    this.#size = size;
    this.#bytes = bytes;
    this.#endRun();
  }

  #endRun(): void {
    if (!this.#run) return;
    const count = String(this.#run.times);
    this.#size += count.length - 1;
    this.#push(`${this.#run.start}${count}}`);
    this.#run = undefined;
  }

  #push(step: string): void {
    this.#steps.push(step);
    if (this.#steps.length === STEPS_PER_CHECKSUM) this.#endBlock();
  }

  #endBlock(): void {
    if (this.#steps.length > 0) this.#blocks.push(this.#steps.join(","));
    this.#steps = [];
  }
}
