import { Room, ServerError, type Client } from "@colyseus/core";
import { messageOf } from "../data/describe.ts";
import { createLoop, type Loop } from "../loop/loop.ts";
import { CHANNEL, REFUSED_FOR_GOOD, type Hello } from "../multiplayer/protocol.ts";
import { Authority, type Seat } from "./authority.ts";
import type { RoomDefinition } from "./definition.ts";
import { admitClient, type Identity } from "./gate.ts";
import type { OpenStorage } from "./storage.ts";

export interface Host {
  openStorage: OpenStorage;
  /** Throws if the process has no space for another room. */
  checkSpace(): void;
  report(this: void, error: unknown): void;
}

/** An empty room waits this long for someone to come back. */
const LINGER_MS = 30_000;
/** A client with this many bytes unread is dropped, and catches up from a snapshot. */
const MAX_BACKLOG = 8 * 1024 * 1024;
const GOING_AWAY = 4000;

/** Puts an `Authority` behind a Colyseus room, which gives it sockets, matchmaking and scale-out. */
export function roomClassFor(kind: string, definition: RoomDefinition, host: Host): new () => Room {
  class AuthorityRoom extends Room {
    #authority!: Authority;
    #loop: Loop | undefined;
    #linger: ReturnType<typeof setTimeout> | undefined;
    readonly #seats = new Map<Client, Seat>();

    /** Runs before a room is looked for or made, so a refused client costs nothing. */
    static override async onAuth(_: string, hello: unknown): Promise<Identity> {
      return admitClient(definition, hello).catch((error: unknown) => {
        throw new ServerError(REFUSED_FOR_GOOD, messageOf(error));
      });
    }

    override async onCreate({ instance }: Hello): Promise<void> {
      const report = (cause: unknown): void =>
        host.report(new Error(`In room "${kind}/${instance}": ${messageOf(cause)}`, { cause }));
      this.autoDispose = false;
      // Colyseus sends no state of its own here.
      this.patchRate = 0;
      this.clock.stop();
      try {
        host.checkSpace();
        const storage = definition.keep ? await host.openStorage(kind, instance) : undefined;
        this.#authority = new Authority(definition, {
          storage,
          report,
          onClosed: () => setImmediate(() => this.#end()),
        });
        definition.onOpen?.(this.#authority.store, instance);
      } catch (error) {
        report(error);
        throw new Error("The room could not be opened.", { cause: error });
      }
      if (this.#authority.dt !== undefined) {
        this.#loop = createLoop(
          { update: () => this.#authority.tick() },
          { rate: definition.rate, maxCatchUp: 30, onError: report },
        );
      }
      this.onMessage(CHANNEL, (client, text: unknown) =>
        this.#authority.receive(this.#seats.get(client)!, text),
      );
      this.#waitForClients();
    }

    override onJoin(client: Client, _: unknown, identity: Identity): void {
      const socket = client.ref as unknown as { bufferedAmount: number; terminate(): void };
      const seat: Seat = {
        ...identity,
        send: (text) =>
          socket.bufferedAmount > MAX_BACKLOG ? socket.terminate() : client.send(CHANNEL, text),
        close: () => client.leave(GOING_AWAY),
      };
      // Not Colyseus's `maxClients`: for a full room it would make a second one of the same name.
      try {
        this.#seats.set(client, seat);
        this.#authority.join(seat);
      } catch (error) {
        throw new ServerError(REFUSED_FOR_GOOD, messageOf(error));
      }
      clearTimeout(this.#linger);
    }

    override onLeave(client: Client): void {
      this.#authority.leave(this.#seats.get(client)!);
      this.#seats.delete(client);
      if (this.#seats.size === 0) this.#waitForClients();
    }

    override async onDispose(): Promise<void> {
      clearTimeout(this.#linger);
      this.#loop?.stop();
      await this.#authority?.close();
    }

    #waitForClients(): void {
      clearTimeout(this.#linger);
      this.#linger = setTimeout(() => this.#end(), LINGER_MS);
    }

    #end(): void {
      this.#loop?.stop();
      void this.disconnect(GOING_AWAY);
    }
  }

  // Colyseus looks a message's type up in a plain object, and one called "constructor" would throw
  // out of the socket's listener and end the process.
  const base = Room.prototype as unknown as { _onMessage(client: Client, bytes: unknown): void };
  return Object.assign(AuthorityRoom.prototype, {
    _onMessage(client: Client, bytes: unknown) {
      try {
        base._onMessage.call(this, client, bytes);
      } catch (error) {
        host.report(error);
        client.leave(GOING_AWAY);
      }
    },
  }).constructor as new () => Room;
}
