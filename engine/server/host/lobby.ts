import { randomBytes } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { matchMaker, type IRoomCache } from "@colyseus/core";
import { describe, messageOf } from "../../data/describe.ts";
import type { Hello, RoomListing } from "../../multiplayer/protocol.ts";
import { DEFAULT_MAX_CLIENTS, type RoomDefinition } from "../definition.ts";
import { admitClient, type Identity } from "../room/gate.ts";
import { Refusal } from "../room/refusal.ts";
import {
  KEEP_MS,
  REFUSED,
  type Host,
  type Metadata,
  type Opening,
  type Order,
} from "./colyseus-room.ts";

type Listing = IRoomCache & { instance: string; metadata: Metadata };

/** A room that is opening or closing is waited for this long. */
const PATIENCE_MS = 6000;
const POLL_MS = 25;
/** The names of the rooms that quick match opens begin with this. */
const MATCH = "match-";

/** Finds or opens the room that a client asks for, and reserves it a seat through Colyseus. */
export class Lobby {
  readonly #host: Host;
  /** By name, the last piece of work in line. */
  readonly #lines = new Map<string, Promise<unknown>>();

  constructor(host: Host) {
    this.#host = host;
  }

  /** A client is authenticated before any room is looked for, so a refused one costs nothing. */
  async seat(
    kind: string,
    hello: unknown,
    request: IncomingMessage,
    address: string | undefined,
  ): Promise<object> {
    const definition = this.#definitionOf(kind);
    const identity = await admitClient(definition, hello, request);
    const { cluster } = this.#host;
    if (cluster && !cluster.isUp) throw new Refusal("the server cannot reach its database.", true);
    if (!identity.isMatching) {
      const { instance } = hello as Hello;
      const isListed =
        definition.listed === "all" ||
        (definition.listed === "matches" && instance.startsWith(MATCH));
      return this.#reserve(kind, { instance, address, isListed }, identity);
    }
    // One at a time, so that two who ask together meet, and a third does not take the same seat.
    const match = async (): Promise<object> => {
      const open = (await this.list(kind)).filter(
        (room) => !room.locked && room.clients < room.maxClients,
      );
      const [fullest] = open.sort((a, b) => b.clients - a.clients);
      const instance =
        fullest?.room.slice(kind.length + 1) ?? MATCH + randomBytes(9).toString("base64url");
      return this.#reserve(kind, { instance, address, isListed: true }, identity);
    };
    return this.#inTurn(kind, () => (cluster ? cluster.exclusively(kind, match) : match()));
  }

  async list(kind: string): Promise<RoomListing[]> {
    const { listed, maxClients = DEFAULT_MAX_CLIENTS } = this.#definitionOf(kind);
    if (!listed) throw new Refusal("this kind of room is not listed.");
    const listings = await this.#living((await matchMaker.query({ name: kind })) as Listing[]);
    return listings
      .filter(({ metadata }) => metadata?.isListed)
      .map(({ instance, clients, metadata }) => ({
        room: `${kind}/${instance}`,
        clients: Math.min(maxClients, clients + metadata.heldSeats),
        maxClients,
        locked: metadata.isLocked,
      }));
  }

  /** Says whether the room was open. */
  async command(name: string, order: Order): Promise<boolean> {
    const local = this.#host.rooms.find(name);
    const listing = local ? undefined : await this.#find(name);
    if (local) await local.obey(...order);
    else if (listing) await matchMaker.remoteRoomCall(listing.roomId, "obey", order, 2 * KEEP_MS);
    return Boolean(local ?? listing);
  }

  /** For Colyseus: the living process with the fewest rooms. */
  async chooseProcess(): Promise<string> {
    const all = await this.#living(await matchMaker.stats.fetchAll());
    return all.sort((a, b) => a.roomCount - b.roomCount)[0]?.processId ?? matchMaker.processId;
  }

  #definitionOf(kind: string): RoomDefinition {
    const { definitions } = this.#host;
    if (Object.hasOwn(definitions, kind)) return definitions[kind];
    throw new Refusal(`the server has no room called ${describe(kind)}.`);
  }

  async #reserve(kind: string, opening: Opening, identity: Identity): Promise<object> {
    const name = `${kind}/${opening.instance}`;
    for (const end = Date.now() + PATIENCE_MS; Date.now() < end; await sleep(POLL_MS)) {
      const listing = await this.#inTurn(name, () => this.#findOrOpen(kind, name, opening));
      // It fails if the room has begun to close, or its process has stalled.
      const seat =
        listing && (await matchMaker.reserveSeatFor(listing, {}, identity).catch(() => undefined));
      if (seat) return seat;
    }
    throw new Refusal("the room does not answer.", true);
  }

  /** Gives `undefined` while the room is opening elsewhere, or closing. */
  async #findOrOpen(kind: string, name: string, opening: Opening): Promise<IRoomCache | undefined> {
    const { rooms, cluster } = this.#host;
    const local = rooms.find(name);
    if (local) return local.isOpen && local.listing.roomId ? local.listing : undefined;
    if (await cluster?.holderOf(name)) return this.#find(name);
    try {
      return await matchMaker.createRoom(kind, opening);
    } catch (error) {
      const [, reason] = messageOf(error).split(REFUSED);
      if (reason?.startsWith("the room is opening")) return undefined;
      throw reason === undefined ? error : new Refusal(reason, true);
    }
  }

  /** In another process. */
  async #find(name: string): Promise<IRoomCache | undefined> {
    const processId = await this.#host.cluster?.holderOf(name);
    if (!processId) return undefined;
    const [kind, instance] = name.split("/");
    return (await matchMaker.query({ name: kind, instance, processId } as Partial<Listing>))[0];
  }

  async #living<T extends { processId: string }>(all: readonly T[]): Promise<T[]> {
    const { cluster } = this.#host;
    const dead = new Set<string>();
    for (const id of new Set(all.map(({ processId }) => processId))) {
      if (cluster && !(await cluster.isAlive(id))) dead.add(id);
    }
    return all.filter(({ processId }) => !dead.has(processId));
  }

  #inTurn<T>(name: string, work: () => Promise<T>): Promise<T> {
    const done = (this.#lines.get(name) ?? Promise.resolve()).then(work);
    const last = done
      .catch(() => {})
      .then(() => {
        if (this.#lines.get(name) === last) this.#lines.delete(name);
      });
    this.#lines.set(name, last);
    return done;
  }
}
