import { Refusal } from "../room/refusal.ts";

/** A room of this process, from when it begins to open until it has closed. */
export interface OpenRoom {
  /** Such as `"duel/friday"`. */
  readonly name: string;
  /** The address of the client that it was opened for, if that tells one client from another. */
  readonly address: string | undefined;
  readonly clientCount: number;
  /** Since when nobody has had a seat, unless it must stay open even so. */
  readonly idleSince: number | undefined;
  /** Keeps it if it is to be kept, and closes it. It never rejects. */
  end(): Promise<void>;
}

/** A client that has been given a seat has this long to take it, before its room may make way for another. */
const GRACE_MS = 1000;

/** This process's rooms, within its limits. */
export class OpenRooms<Room extends OpenRoom> {
  readonly #byName = new Map<string, Room>();
  /** Those that are closing to make way, and no longer count. */
  readonly #leaving = new Set<Room>();
  readonly #maxRooms: number;
  readonly #maxPerAddress: number;
  #isStopped = false;

  constructor(maxRooms: number, maxPerAddress: number) {
    this.#maxRooms = maxRooms;
    this.#maxPerAddress = maxPerAddress;
  }

  get isStopped(): boolean {
    return this.#isStopped;
  }

  all(): Room[] {
    return [...this.#byName.values()];
  }

  find(name: string): Room | undefined {
    return this.#byName.get(name);
  }

  /** It counts at once, so the limits hold when requests come together. The promise waits for any room that makes way. */
  add(room: Room): Promise<unknown> {
    if (this.#isStopped) throw new Refusal("the server is stopping.", true);
    if (this.#byName.has(room.name)) throw new Refusal("the room is opening or closing.", true);
    const counted = this.all().filter((each) => !this.#leaving.has(each));
    const own = counted.filter(({ address }) => address !== undefined && address === room.address);
    let madeWay = Promise.resolve();
    if (own.length >= this.#maxPerAddress) {
      madeWay = this.#evictFrom(
        own,
        `this address has its limit of ${this.#maxPerAddress} rooms open.`,
      );
    } else if (counted.length >= this.#maxRooms) {
      madeWay = this.#evictFrom(
        counted,
        `the server has its limit of ${this.#maxRooms} rooms open.`,
      );
    }
    this.#byName.set(room.name, room);
    return madeWay;
  }

  delete(room: Room): void {
    if (this.#byName.get(room.name) === room) this.#byName.delete(room.name);
    this.#leaving.delete(room);
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    await Promise.all(this.all().map((room) => room.end()));
  }

  #evictFrom(rooms: readonly Room[], otherwise: string): Promise<void> {
    const idle = rooms.filter(({ idleSince = Infinity }) => idleSince <= Date.now() - GRACE_MS);
    const [oldest] = idle.sort((a, b) => a.idleSince! - b.idleSince!);
    if (!oldest) throw new Refusal(otherwise, true);
    this.#leaving.add(oldest);
    return oldest.end();
  }
}
