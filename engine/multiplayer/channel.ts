import { messageOf } from "../data/describe.ts";
import { delayer, type Connect, type Link } from "./link.ts";
import { PART, REFUSED_FOR_GOOD, TRY_AGAIN, type ClientMessage, type Hello } from "./protocol.ts";

export interface ChannelSettings {
  /** It is read again for each try. */
  readonly hello: Hello;
  readonly connect: Connect;
  readonly reconnectionDelay: number;
  addedDelay(this: void): number;
}

export interface ChannelListener {
  /** `waited` is the milliseconds that a long message took to come. */
  message(text: string, waited: number): void;
  /** Nothing has come for a while, so it is time to ask for something. */
  quiet(): void;
  /** There is no connection, and another try will follow. */
  offline(): void;
  refused(error: Error): void;
  report(error: Error): void;
}

/** Silence is counted in beats and not by the clock, so a page that was frozen does not blame the network. */
const BEAT_MS = 1000;
const QUIET_BEATS = 2;
const DEAD_BEATS = 9;
/** The server answers a request for a seat within eight seconds. */
const JOIN_BEATS = 10;
/** A connection that was lost and is soon back is no error. */
const EXCUSED_MS = 10_000;
const MAX_GROWTH = 16;

/** The way to a room. It notices when its link has died, and makes another after a delay that grows. */
export class Channel {
  /** How much of a long message has come, from 0 to 1. */
  progress = 0;
  readonly #settings: ChannelSettings;
  readonly #listener: ChannelListener;
  readonly #beat: ReturnType<typeof setInterval>;
  /** Stands for the present try. What an earlier one does late is ignored. */
  #attempt: { link?: Link; send?: (text: string) => void } | undefined;
  #retry: ReturnType<typeof setTimeout> | undefined;
  #silence = 0;
  #failures = 0;
  /** When the last good connection was lost. */
  #lostAt = -Infinity;
  #reported = new Set<string>();
  #parts: { text: string; since: number; answeredAt: number } | undefined;

  constructor(settings: ChannelSettings, listener: ChannelListener) {
    this.#settings = settings;
    this.#listener = listener;
    this.#beat = setInterval(() => this.#checkSilence(), BEAT_MS);
    void this.#open();
  }

  get isOpen(): boolean {
    return this.#attempt?.send !== undefined;
  }

  readonly send = (message: ClientMessage): void => {
    this.#attempt?.send?.(JSON.stringify(message));
  };

  /** Call when the room has sent its state, which proves the connection good. */
  noteSuccess(): void {
    this.#failures = 0;
    this.#lostAt = Infinity;
    this.#reported.clear();
    this.progress = 1;
  }

  /** The last message goes ahead of any added delay. */
  close(last?: ClientMessage): void {
    clearInterval(this.#beat);
    clearTimeout(this.#retry);
    if (last) this.#attempt?.link?.send(JSON.stringify(last));
    this.#abandon();
  }

  async #open(): Promise<void> {
    const { hello, connect, addedDelay } = this.#settings;
    const attempt: { link?: Link; send?: (text: string) => void } = {};
    const [inward, outward] = [0, 1].map(() => delayer(() => addedDelay() / 2));
    // Nothing is read until `connect` has returned the link to answer on.
    const early: (() => void)[] = [];
    const take = (work: () => void): void => {
      if (!attempt.link) return void early.push(work);
      inward(() => {
        if (this.#attempt === attempt) work();
      });
    };
    this.#attempt = attempt;
    this.#silence = 0;
    let link: Link;
    try {
      link = await connect(hello, {
        message: (text) => take(() => this.#receive(text)),
        closed: () => take(() => this.#tryAgain("the connection was lost.")),
      });
    } catch (cause) {
      if (this.#attempt === attempt) this.#noteFailure(cause);
      return;
    }
    if (this.#attempt !== attempt) return link.close();
    attempt.link = link;
    attempt.send = (text) => outward(() => link.send(text));
    this.#silence = 0;
    for (const work of early) take(work);
  }

  #receive(text: string): void {
    this.#silence = 0;
    if (!text.startsWith(PART)) return this.#listener.message(text, 0);
    const now = Date.now();
    const colon = text.indexOf(":");
    const left = Number(text.slice(1, colon));
    this.#parts ??= { text: "", since: now, answeredAt: now };
    const parts = this.#parts;
    parts.text += text.slice(colon + 1);
    this.progress = parts.text.length / (parts.text.length + left);
    if (left === 0) {
      this.#parts = undefined;
      this.#listener.message(parts.text, now - parts.since);
    } else if (now - parts.answeredAt >= BEAT_MS / 2) {
      parts.answeredAt = now;
      this.#attempt?.send?.(PART);
    }
  }

  #checkSilence(): void {
    if (!this.#attempt) return;
    this.#silence++;
    if (this.#silence > (this.isOpen ? DEAD_BEATS : JOIN_BEATS)) {
      this.#tryAgain("the server does not answer.");
    } else if (this.isOpen && this.#silence >= QUIET_BEATS) this.#listener.quiet();
  }

  #noteFailure(cause: unknown): void {
    const { code, message } = (cause ?? {}) as { code?: number; message?: string };
    if (code === REFUSED_FOR_GOOD) {
      return this.#listener.refused(
        new Error(`The room refused this client: ${messageOf(cause)}`, { cause }),
      );
    }
    if (code === TRY_AGAIN) this.#tryAgain(message!, cause, true);
    else this.#tryAgain(`the server cannot be reached${message ? ` (${message})` : ""}.`, cause);
  }

  #tryAgain(why: string, cause?: unknown, isFromServer = false): void {
    const { reconnectionDelay } = this.#settings;
    this.#abandon();
    this.#lostAt = Math.min(this.#lostAt, Date.now());
    // The jitter keeps the clients of a server that has restarted from all coming at once.
    const growth = Math.min(MAX_GROWTH, 2 ** this.#failures);
    const base = this.#failures++ === 0 ? reconnectionDelay : Math.max(reconnectionDelay, 25);
    const delay = Math.min(base * growth, Math.max(base, 30_000)) * (0.75 + Math.random() / 2);
    this.#retry = setTimeout(() => void this.#open(), delay);
    this.#listener.offline();
    if (this.#reported.has(why) || (!isFromServer && Date.now() - this.#lostAt < EXCUSED_MS)) {
      return;
    }
    this.#reported.add(why);
    this.#listener.report(new Error(`Cannot join the room, and will try again: ${why}`, { cause }));
  }

  #abandon(): void {
    const link = this.#attempt?.link;
    this.#attempt = this.#parts = undefined;
    this.progress = 0;
    link?.close();
  }
}
