import { Room, ServerError, type Client } from "@colyseus/core";
import { messageOf } from "../../data/describe.ts";
import { createLoop, type Loop } from "../../loop/loop.ts";
import { CHANNEL, PART } from "../../multiplayer/protocol.ts";
import type { RoomControl, RoomDefinition } from "../definition.ts";
import { Authority } from "../room/authority.ts";
import { TakenOver, type RoomStorage } from "../room/autosaver.ts";
import type { Identity } from "../room/gate.ts";
import { Refusal, toRefusal } from "../room/refusal.ts";
import type { Claimant, Cluster } from "./cluster.ts";
import { withDeadline } from "./deadline.ts";
import type { Meter } from "./meter.ts";
import type { OpenRoom, OpenRooms } from "./open-rooms.ts";
import { BEAT_MS, GOING_AWAY, SocketSeat } from "./socket-seat.ts";
import type { Storage } from "./storage.ts";

/** What the rooms of one process share. */
export interface Host {
  readonly definitions: Readonly<Record<string, RoomDefinition>>;
  readonly rooms: OpenRooms<HostedRoom>;
  readonly storage: Storage;
  readonly cluster: Cluster | undefined;
  readonly meter: Meter;
  controlOf(name: string): RoomControl;
  report(this: void, error: unknown): void;
}

export interface Opening {
  instance: string;
  address?: string;
  isListed: boolean;
}

/** What a room adds to its listing, which Colyseus shares between processes. */
export interface Metadata {
  isListed: boolean;
  isLocked: boolean;
  heldSeats: number;
}

export type Order =
  | ["lock", boolean]
  | ["remove", player: string, reason: string]
  | ["close", reason: string]
  | ["delete"];

/** An empty room waits this long for someone to come back. */
const LINGER_MS = 30_000;
/** A room that closes tries this long to be kept. */
export const KEEP_MS = 5000;
/** It begins the text of an error that a client may read. */
export const REFUSED = "refused: ";
const MAX_RESERVATIONS = 256;

/** Puts an `Authority` behind a Colyseus room, which gives it sockets, a listing, and calls between processes. */
export abstract class HostedRoom extends Room implements OpenRoom, Claimant {
  abstract readonly host: Host;
  name = "";
  address: string | undefined;
  /** It has opened, and has not begun to close. */
  isOpen = false;
  /** Settles once Colyseus has listed it, or it has failed to open. */
  #opened: Promise<unknown> = Promise.resolve();
  #ending: Promise<void> | undefined;
  #authority: Authority | undefined;
  #storage: RoomStorage | undefined;
  #loop: Loop | undefined;
  #beat: ReturnType<typeof setInterval> | undefined;
  #lastUsed = Date.now();
  #isAbandoned = false;
  readonly #seats = new Map<Client, SocketSeat>();

  get clientCount(): number {
    return this.#seats.size;
  }

  get idleSince(): number | undefined {
    const authority = this.#authority;
    if (!this.isOpen || this.#seats.size + authority!.seating.heldCount > 0) return undefined;
    // To close it now would lose what could not be kept.
    return authority!.autosaver?.failure === undefined ? this.#lastUsed : undefined;
  }

  override async onCreate({ instance, address, isListed }: Opening): Promise<void> {
    this.name = `${this.roomName}/${instance}`;
    this.address = address;
    this.autoDispose = false;
    // Colyseus sends no state of its own here.
    this.patchRate = 0;
    this.clock.stop();
    await this.setMetadata({ isListed, isLocked: false, heldSeats: 0 } satisfies Metadata);
    try {
      const opening = this.#open(this.host.rooms.add(this), instance);
      this.#opened = opening.then(
        () => new Promise(setImmediate),
        () => this.#release(),
      );
      await opening;
    } catch (error) {
      if (!(error instanceof Refusal)) this.#report(error);
      // Only the text of an error crosses to another process.
      throw new ServerError(
        0,
        REFUSED + (error instanceof Refusal ? error.message : "the room could not be opened."),
      );
    }
  }

  override onJoin(client: Client, _: unknown, identity: Identity): void {
    const seat = new SocketSeat(client, identity, this.host.meter);
    try {
      this.#authority!.join(seat);
    } catch (cause) {
      this.#report(new Error(`A client could not join: ${messageOf(cause)}`, { cause }));
      const { code, message } = toRefusal(cause);
      throw new ServerError(code, message);
    }
    this.#seats.set(client, seat);
    this.#updateListing();
  }

  override onLeave(client: Client): void {
    const seat = this.#seats.get(client);
    if (!seat) return;
    this.#seats.delete(client);
    this.#authority!.leave(seat);
    this.#lastUsed = Date.now();
    this.#updateListing();
  }

  /** Not Colyseus's `maxClients`: for a full room it would make a second one of the same name. */
  override hasReachedMaxClients(): boolean {
    return !this.isOpen;
  }

  override async _reserveSeat(...request: Parameters<Room["_reserveSeat"]>): Promise<boolean> {
    const waiting = Object.keys(this.reservedSeatTimeouts);
    if (waiting.length >= MAX_RESERVATIONS) {
      const [oldest] = waiting;
      clearTimeout(this.reservedSeatTimeouts[oldest]);
      delete this.reservedSeatTimeouts[oldest];
      delete this.reservedSeats[oldest];
      this.listing.clients--;
    }
    const [sessionId, options, identity] = request as [string, unknown, Identity];
    // A quick match counts a reservation as a player, so one that is never used must not last.
    return super._reserveSeat(sessionId, options, identity, identity.isMatching ? 3 : 10);
  }

  /** Carries out what a `RoomControl` asks, from this process or another. */
  async obey(...order: Order): Promise<void> {
    await this.#opened;
    const authority = this.#authority;
    if (!this.isOpen || !authority) return this.#ending;
    if (order[0] === "lock") {
      authority.seating.isLocked = order[1];
      return this.#updateListing();
    }
    if (order[0] === "remove") return authority.remove(order[1], order[2]);
    if (order[0] === "delete") this.#abandon();
    return this.end(order[0] === "close" ? order[1] : "it was deleted.");
  }

  onLost(): void {
    if (this.#ending) return;
    this.#report(
      new Error(
        "Another process has taken it over, since this one was silent. Its clients go there.",
      ),
    );
    this.#abandon();
    void this.end();
  }

  onForgotten(): void {
    void this.listing.save();
  }

  /** With a reason, its clients are told not to come back. */
  end(reason?: string): Promise<void> {
    this.#ending ??= this.#close(reason);
    this.isOpen = false;
    return this.#ending;
  }

  async #open(madeWay: Promise<unknown>, instance: string): Promise<void> {
    const { host, name } = this;
    const definition = host.definitions[this.roomName];
    await madeWay;
    await host.cluster?.claim(name, this);
    this.#storage = definition.keep ? await host.storage.open(name) : undefined;
    const authority = new Authority(definition, {
      instance,
      storage: this.#storage,
      report: this.#report,
      onClosed: () => void this.end(),
      onGone: () => this.#updateListing(),
    });
    this.#authority = authority;
    definition.onOpen?.(authority.store, instance, host.controlOf(name));
    function update(): void {
      const started = performance.now();
      authority.tick();
      host.meter.noteTick(performance.now() - started);
    }
    if (authority.dt !== undefined) {
      this.#loop = createLoop(
        { update },
        { rate: definition.rate, maxCatchUp: 30, onError: this.#report },
      );
    }
    this.onMessage(CHANNEL, (client, text: unknown) => {
      if (text !== PART) authority.receive(this.#seats.get(client)!, text);
    });
    this.#beat = setInterval(() => {
      for (const seat of this.#seats.values()) seat.beat();
      if (Date.now() - (this.idleSince ?? Infinity) >= LINGER_MS) void this.end();
    }, BEAT_MS);
    this.#lastUsed = Date.now();
    this.isOpen = !this.#ending;
  }

  async #close(reason: string | undefined): Promise<void> {
    await this.#opened;
    const authority = this.#authority;
    if (!authority) return;
    this.#loop?.stop();
    authority.stop();
    const { autosaver } = authority;
    if (autosaver && authority.isWorthKeeping && !this.#isAbandoned) {
      const isKept = await withDeadline(KEEP_MS, autosaver.save(), () => false);
      const cause = autosaver.failure ?? "the storage did not answer.";
      if (!isKept && !(cause instanceof TakenOver)) {
        this.#report(
          new Error(`It has closed, and could not be kept: ${messageOf(cause)}`, { cause }),
        );
      }
    }
    authority.stop(reason);
    const seats = [...this.#seats.values()];
    this.#release();
    // Colyseus would wait for these to lapse before it lets go of the room.
    for (const timeout of Object.values(this.reservedSeatTimeouts)) clearTimeout(timeout);
    this.reservedSeats = {};
    void this.disconnect(GOING_AWAY);
    setTimeout(() => seats.forEach((seat) => seat.terminate()), BEAT_MS).unref();
  }

  /** From now on it writes nothing. */
  #abandon(): void {
    this.#isAbandoned = true;
    this.#authority?.autosaver?.stop();
  }

  #release(): void {
    clearInterval(this.#beat);
    this.#authority?.stop();
    this.#authority?.autosaver?.stop();
    this.#authority = undefined;
    this.#seats.clear();
    this.#storage?.release?.();
    this.host.cluster?.release(this.name);
    this.host.rooms.delete(this);
  }

  #updateListing(): void {
    const seating = this.#authority?.seating;
    const { isLocked, heldSeats } = this.metadata as Metadata;
    if (!seating || (isLocked === seating.isLocked && heldSeats === seating.heldCount)) return;
    void this.setMetadata({ isLocked: seating.isLocked, heldSeats: seating.heldCount });
  }

  readonly #report = (cause: unknown): void => {
    this.host.report(new Error(`In room "${this.name}": ${messageOf(cause)}`, { cause }));
  };
}

/** Colyseus makes rooms with `new`, and no arguments. */
export function roomClassFor(host: Host): new () => Room {
  const base = Room.prototype as unknown as { _onMessage(client: Client, bytes: unknown): void };
  const OwnRoom = class extends HostedRoom {
    readonly host = host;
  };
  // An error in reading a message would throw out of the socket's listener, and end the process.
  Object.assign(OwnRoom.prototype, {
    _onMessage(client: Client, bytes: unknown) {
      try {
        base._onMessage.call(this, client, bytes);
      } catch (error) {
        host.report(error);
        client.leave(GOING_AWAY);
      }
    },
  });
  return OwnRoom;
}
