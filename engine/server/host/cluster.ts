import { setTimeout as sleep } from "node:timers/promises";
import { matchMaker, type MatchMakerDriver, type Presence } from "@colyseus/core";
import type { Redis } from "ioredis";
import { messageOf } from "../../data/describe.ts";
import { Refusal } from "../room/refusal.ts";

const CLAIMS = "escapement:claims";
const BEAT_MS = 1000;
/** A process that is silent for this long loses its rooms. One that has died loses them at once. */
const LEASE_MS = 15_000;
/** After an outage, the other processes get this long to come back before they are taken for dead. */
const REGROUP_MS = 3000;
const RETRY_MS = 300;
const COMMAND_MS = 4000;

/** Sets a claim if it is free, or still that of the process which was found dead. It gives the holder. */
const CLAIM = `local holder = redis.call("hget", KEYS[1], ARGV[1])
if holder and holder ~= ARGV[3] then return holder end
redis.call("hset", KEYS[1], ARGV[1], ARGV[2])
return ARGV[2]`;
const RELEASE = `if redis.call("hget", KEYS[1], ARGV[1]) == ARGV[2] then redis.call("hdel", KEYS[1], ARGV[1]) end`;

/** A room that this process holds the name of. */
export interface Claimant {
  /** Another process has the name now. */
  onLost(): void;
  /** Redis had forgotten the claim, and so the room's listing too. */
  onForgotten(): void;
}

/** These packages load only when they are asked for, so a lone server need not install them. */
export async function joinCluster(url: string, report: (error: unknown) => void): Promise<Cluster> {
  const [{ Redis }, { RedisPresence }, { RedisDriver }] = await Promise.all([
    import("ioredis"),
    import("@colyseus/redis-presence"),
    import("@colyseus/redis-driver"),
  ]);
  const retryStrategy = (): number => RETRY_MS;
  const redis = new Redis(url, {
    lazyConnect: true,
    enableOfflineQueue: false,
    commandTimeout: COMMAND_MS,
    retryStrategy,
  });
  let failure: unknown;
  redis.on("error", (error) => {
    failure = error;
  });
  try {
    await redis.connect();
  } catch (closed) {
    redis.disconnect();
    const cause = failure ?? closed;
    throw new Error(`Cannot reach Redis: ${messageOf(cause)}`, { cause });
  }
  const patient = {
    ...redis.options,
    lazyConnect: false,
    enableOfflineQueue: true,
    commandTimeout: undefined,
    maxRetriesPerRequest: null,
  };
  return new Cluster(redis, new RedisPresence(patient), new RedisDriver(patient), report);
}

/**
 * The processes that share one Redis. Each room's name is claimed by one of them. Colyseus alone would
 * take a process that is slow to answer for dead, and open its rooms a second time.
 */
export class Cluster {
  /** Its commands fail at once while Redis is away. */
  readonly redis: Redis;
  readonly presence: Presence;
  readonly driver: MatchMakerDriver;
  readonly #clients: Redis[];
  readonly #claims = new Map<string, Claimant>();
  readonly #released = new Set<string>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #lastDown = -Infinity;
  #isStopped = false;
  /** A Redis that is frozen keeps its sockets open. */
  #isAnswering = true;
  readonly #report: (error: unknown) => void;

  constructor(
    redis: Redis,
    presence: Presence,
    driver: MatchMakerDriver,
    report: (error: unknown) => void,
  ) {
    this.redis = redis;
    this.#report = report;
    this.presence = presence;
    this.driver = driver;
    const { pub, sub } = presence as unknown as Record<string, Redis>;
    this.#clients = [pub, sub, (driver as unknown as { _client: Redis })._client];
    for (const client of this.#clients) this.#makePatient(client);
    let wasUp = true;
    redis.on("ready", () => {
      this.#lastDown = Date.now();
      wasUp = true;
    });
    redis.on("close", () => {
      this.#lastDown = Date.now();
      if (wasUp && !this.#isStopped) {
        report(new Error("Redis is away. Rooms go on, but nobody can join until it is back."));
      }
      wasUp = false;
    });
  }

  get isUp(): boolean {
    return this.redis.status === "ready" && this.#isAnswering;
  }

  /** Call once Colyseus has its process id. */
  async start(): Promise<void> {
    try {
      await this.#beat();
      this.#isAnswering = true;
    } catch (cause) {
      if (this.isUp && !this.#isStopped) {
        this.#report(new Error(`Redis does not answer: ${messageOf(cause)}`, { cause }));
      }
      this.#isAnswering = false;
      this.#lastDown = Date.now();
    }
    if (!this.#isStopped) this.#timer = setTimeout(() => void this.start(), BEAT_MS);
  }

  /** The living process that has the name, if one has. */
  async holderOf(name: string): Promise<string | undefined> {
    const holder = await this.redis.hget(CLAIMS, name);
    if (holder === matchMaker.processId) return this.#claims.has(name) ? holder : undefined;
    return holder !== null && (await this.isAlive(holder)) ? holder : undefined;
  }

  /** A process that has died has lost its subscription. One that has only stalled keeps it, and its lease for a while. */
  async isAlive(processId: string): Promise<boolean> {
    if (processId === matchMaker.processId || this.#isRegrouping()) return true;
    const [lease, [, listeners]] = await Promise.all([
      this.redis.exists(leaseOf(processId)),
      this.redis.pubsub("NUMSUB", `p:${processId}`),
    ]);
    return lease === 1 && Number(listeners) > 0;
  }

  /** Throws if a living process has the name. */
  async claim(name: string, claimant: Claimant): Promise<void> {
    if (this.#isRegrouping()) {
      throw new Refusal("the room is opening, once the servers have found each other again.", true);
    }
    this.#released.delete(name);
    let holder = await this.#swap(name, "");
    if (holder !== matchMaker.processId && !(await this.isAlive(holder))) {
      await this.driver.cleanup?.(holder);
      holder = await this.#swap(name, holder);
    }
    if (holder !== matchMaker.processId) throw new Refusal("the room is opening elsewhere.", true);
    this.#claims.set(name, claimant);
  }

  /** If Redis is away the claim stays there, until a beat finds Redis back. */
  release(name: string): void {
    if (!this.#claims.delete(name)) return;
    this.#released.add(name);
    this.#clear(name).catch(() => {});
  }

  /** Does the work while no other process does work of that name, or after two seconds regardless. */
  async exclusively<T>(name: string, work: () => Promise<T>): Promise<T> {
    const key = `escapement:lock:${name}`;
    while ((await this.redis.set(key, matchMaker.processId, "PX", 2000, "NX")) === null) {
      await sleep(10);
    }
    try {
      return await work();
    } finally {
      this.redis.del(key).catch(() => {});
    }
  }

  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#timer);
    for (const client of [this.redis, ...this.#clients]) client.disconnect();
  }

  #isRegrouping(): boolean {
    return Date.now() - this.#lastDown < REGROUP_MS;
  }

  #swap(name: string, deadHolder: string): Promise<string> {
    return this.redis.eval(
      CLAIM,
      1,
      CLAIMS,
      name,
      matchMaker.processId,
      deadHolder,
    ) as Promise<string>;
  }

  async #clear(name: string): Promise<void> {
    await this.redis.eval(RELEASE, 1, CLAIMS, name, matchMaker.processId);
    this.#released.delete(name);
  }

  /** Renews the lease, and looks whether each claim still stands. */
  async #beat(): Promise<void> {
    await this.redis.set(leaseOf(matchMaker.processId), "", "PX", LEASE_MS);
    for (const name of this.#released) await this.#clear(name);
    const claims = [...this.#claims];
    if (claims.length === 0) return;
    const holders = await this.redis.hmget(CLAIMS, ...claims.map(([name]) => name));
    for (const [index, [name, claimant]] of claims.entries()) {
      if (holders[index] === matchMaker.processId || this.#claims.get(name) !== claimant) continue;
      if ((await this.#swap(name, "")) === matchMaker.processId) claimant.onForgotten();
      else claimant.onLost();
    }
  }

  /** Colyseus leaves many commands unawaited, and caches a failed one for good. So its commands wait, and never fail. */
  #makePatient(client: Redis): void {
    client.on("error", () => {});
    const commands = client as unknown as Record<string, (...args: unknown[]) => Promise<unknown>>;
    for (const name of ["hget", "hgetall", "hset", "hdel", "publish", "subscribe", "unsubscribe"]) {
      const send = commands[name].bind(client);
      const insist = (...args: unknown[]): Promise<unknown> =>
        send(...args).catch(async () => {
          await sleep(RETRY_MS, undefined, { ref: false });
          return this.#isStopped ? new Promise(() => {}) : insist(...args);
        });
      commands[name] = insist;
    }
  }
}

function leaseOf(processId: string): string {
  return `escapement:lease:${processId}`;
}
