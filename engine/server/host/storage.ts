import { randomUUID } from "node:crypto";
import { mkdir, open, readFile, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import type { Redis } from "ioredis";
import { TakenOver, type RoomStorage } from "../room/autosaver.ts";

/** Where a server keeps its rooms, by names such as `"duel/friday"`. */
export interface Storage {
  open(name: string): Promise<RoomStorage>;
  /** Whoever has the room open can no longer write it. */
  delete(name: string): Promise<void>;
}

/** A file for each room. The folder must belong to one process. */
export function folderStorage(folder: string): Storage {
  /** For each file, its latest opening and the work on it so far. */
  const holders = new Map<string, { work: Promise<unknown> }>();

  /** Does the work in turn, as the file's new holder. */
  function hold(name: string) {
    // Capitals are marked, since some file systems do not tell them from small letters.
    const path = join(folder, `${name.replace("/", ".").replace(/[A-Z]/g, "+$&")}.json`);
    const holder = { work: holders.get(path)?.work ?? Promise.resolve() };
    holders.set(path, holder);
    function inTurn<T>(work: (path: string) => Promise<T>): Promise<T> {
      if (holders.get(path) !== holder) return Promise.reject(new TakenOver());
      const done = holder.work.then(() => work(path));
      holder.work = done.catch(() => {});
      return done;
    }
    function release(): void {
      void holder.work.then(() => holders.get(path) === holder && holders.delete(path));
    }
    return { inTurn, release };
  }

  return {
    async open(name) {
      const { inTurn, release } = hold(name);
      const text = await inTurn((path) => readFile(path, "utf8")).catch(
        (error: NodeJS.ErrnoException) => {
          if (error.code === "ENOENT") return undefined;
          release();
          throw error;
        },
      );
      return { text, release, write: (next) => inTurn((path) => replaceFile(folder, path, next)) };
    },
    async delete(name) {
      const { inTurn, release } = hold(name);
      await inTurn((path) => rm(path, { force: true })).finally(release);
    },
  };
}

async function replaceFile(folder: string, path: string, text: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  const file = await open(`${path}.new`, "w");
  try {
    await file.writeFile(text);
    await file.sync();
  } finally {
    await file.close();
  }
  await rename(`${path}.new`, path);
}

// A hash with no room in it expires, so that names which were only tried, or were deleted, do not pile up.
const TAKE_OVER = `redis.call("hset", KEYS[1], "holder", ARGV[1])
if ARGV[2] == "delete" then redis.call("hdel", KEYS[1], "room") end
local room = redis.call("hget", KEYS[1], "room")
if not room then redis.call("expire", KEYS[1], 3600) end
return room`;
// With no holder, Redis has lost its data, and the room that is open is the best there is.
const WRITE = `local holder = redis.call("hget", KEYS[1], "holder")
if holder and holder ~= ARGV[1] then return 0 end
redis.call("hset", KEYS[1], "holder", ARGV[1], "room", ARGV[2])
redis.call("persist", KEYS[1])
return 1`;

/** A hash for each room, with the room and a token that says which process may write it. */
export function redisStorage(redis: Redis): Storage {
  const keyOf = (name: string): string => `escapement:room:${name}`;
  return {
    async open(name) {
      const [key, holder] = [keyOf(name), randomUUID()];
      return {
        text: ((await redis.eval(TAKE_OVER, 1, key, holder, "open")) as string | null) ?? undefined,
        async write(text) {
          if ((await redis.eval(WRITE, 1, key, holder, text)) === 0) throw new TakenOver();
        },
      };
    },
    async delete(name) {
      await redis.eval(TAKE_OVER, 1, keyOf(name), randomUUID(), "delete");
    },
  };
}
