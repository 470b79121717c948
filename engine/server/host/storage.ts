import { randomUUID } from "node:crypto";
import { mkdir, open, readFile, rename } from "node:fs/promises";
import { join } from "node:path";
import type { Redis } from "ioredis";

/** Where one room is kept. Opening it again takes it over, and this one's writes then fail. */
export interface RoomStorage {
  readonly text: string | undefined;
  /** Once it resolves the text is stored. A failed write leaves the one before whole. */
  write(this: void, text: string): Promise<void>;
}

export type OpenStorage = (kind: string, instance: string) => Promise<RoomStorage>;

const takenOver = (): Error => new Error("the room has been opened again elsewhere.");

/** A file for each room. The folder must belong to one process. */
export function folderStorage(folder: string): OpenStorage {
  /** For each file, its latest opening and the work on it so far. */
  const holders = new Map<string, { work: Promise<unknown> }>();

  return async (kind, instance) => {
    // Capitals are marked, since some file systems do not tell them from small letters.
    const path = join(folder, `${`${kind}.${instance}`.replace(/[A-Z]/g, "+$&")}.json`);
    const holder = { work: holders.get(path)?.work ?? Promise.resolve() };
    holders.set(path, holder);
    await holder.work;
    const text = await readFile(path, "utf8").catch((error: NodeJS.ErrnoException) => {
      if (error.code !== "ENOENT") throw error;
      return undefined;
    });
    return {
      text,
      write(next) {
        if (holders.get(path) !== holder) return Promise.reject(takenOver());
        const written = holder.work.then(() => replaceFile(folder, path, next));
        holder.work = written.catch(() => {});
        return written;
      },
    };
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

const TAKE_OVER = `redis.call("hset", KEYS[1], "holder", ARGV[1]) return redis.call("hget", KEYS[1], "room")`;
const WRITE = `if redis.call("hget", KEYS[1], "holder") ~= ARGV[1] then return 0 end
redis.call("hset", KEYS[1], "room", ARGV[2]) return 1`;

/** A hash for each room, with the room and a token that says which process may write it. */
export function redisStorage(redis: Redis): OpenStorage {
  return async (kind, instance) => {
    const [key, holder] = [`escapement:room:${kind}/${instance}`, randomUUID()];
    return {
      text: ((await redis.eval(TAKE_OVER, 1, key, holder)) as string | null) ?? undefined,
      async write(text) {
        if ((await redis.eval(WRITE, 1, key, holder, text)) === 0) throw takenOver();
      },
    };
  };
}
