import { ClientState, type Client } from "@colyseus/core";
import { CHANNEL, PART } from "../../multiplayer/protocol.ts";
import type { Identity } from "../room/gate.ts";
import type { Seat } from "../room/seating.ts";
import type { Meter } from "./meter.ts";

/** The part of a `ws` socket that Colyseus does not wrap. */
interface Socket {
  readonly bufferedAmount: number;
  on(event: "message" | "pong", listener: (data: Buffer) => void): void;
  ping(): void;
  terminate(): void;
}

export const GOING_AWAY = 4000;
/** `beat` is called this often. Silence is counted in beats, so a stall of this process drops nobody. */
export const BEAT_MS = 1000;
const PING_BEATS = 2;
const MAX_SILENT_BEATS = 7;
/** A client with this many bytes unread, beyond one snapshot, is dropped. It catches up when it comes back. */
const MAX_BACKLOG = 8 * 1024 * 1024;
const PART_LENGTH = 16_384;
/** A client that cannot take parts is silent while a message is on its way. It gets a beat for so many bytes. */
const SLOWEST_BYTES_PER_BEAT = 50_000;

/** A seat on a WebSocket. It notices a connection that has died, and one that does not read. */
export class SocketSeat implements Seat {
  readonly session: string;
  readonly player: string;
  readonly takesParts: boolean;
  readonly isMatching: boolean;
  readonly #client: Client;
  readonly #socket: Socket;
  readonly #meter: Meter;
  #silence = 0;
  #grace = 0;
  #longest = 0;
  /** Colyseus queues what is sent until the client has answered its greeting, which it need never do. */
  #queued = 0;
  #isClosing = false;

  constructor(client: Client, identity: Identity, meter: Meter) {
    this.session = identity.session;
    this.player = identity.player;
    this.takesParts = identity.takesParts ?? false;
    this.isMatching = identity.isMatching ?? false;
    this.#client = client;
    this.#socket = client.ref as unknown as Socket;
    this.#meter = meter;
    const hear = (data: Buffer): void => {
      meter.bytesIn += data.length;
      if (client.state === ClientState.JOINED && !this.#isClosing) this.#silence = 0;
    };
    this.#socket.on("message", hear);
    this.#socket.on("pong", hear);
  }

  send(text: string): void {
    if (this.#isClosing) return;
    if (this.#isClogged()) return this.terminate();
    const bytes = Buffer.byteLength(text);
    this.#longest = Math.max(this.#longest, bytes);
    this.#meter.bytesOut += bytes;
    if (this.#client.state === ClientState.JOINING) this.#queued += bytes;
    if (this.takesParts && text.length > PART_LENGTH) return this.#sendInParts(text);
    this.#grace = Math.max(this.#grace, Math.floor(bytes / SLOWEST_BYTES_PER_BEAT));
    this.#client.send(CHANNEL, text);
  }

  close(): void {
    this.#isClosing = true;
    this.#client.leave(GOING_AWAY);
  }

  terminate(): void {
    this.#isClosing = true;
    this.#socket.terminate();
  }

  beat(): void {
    if (this.#grace > 0 && this.#client.state === ClientState.JOINED) this.#grace--;
    else this.#silence++;
    if (this.#silence > MAX_SILENT_BEATS || this.#isClogged()) this.terminate();
    else if (this.#silence >= PING_BEATS && !this.#isClosing) this.#socket.ping();
  }

  #isClogged(): boolean {
    const queued = this.#client.state === ClientState.JOINING ? this.#queued : 0;
    return this.#socket.bufferedAmount + queued > MAX_BACKLOG + 1.01 * this.#longest;
  }

  #sendInParts(text: string): void {
    for (let start = 0; start < text.length;) {
      let end = Math.min(start + PART_LENGTH, text.length);
      // Half of a surrogate pair would not survive UTF-8.
      if (text.codePointAt(end - 1)! > 0xffff) end++;
      this.#client.send(CHANNEL, `${PART}${text.length - end}:${text.slice(start, end)}`);
      start = end;
    }
  }
}
