import { messageOf } from "../describe.ts";

/** A fault in a file's content. Its message is the kind of fault, and `path` is the place. */
export class Damage extends TypeError {
  readonly path: (string | number)[] = [];

  /** As the rest of a sentence about the file. */
  describe(): string {
    const place = this.path.length > 0 ? ` at "${this.path.join(".")}"` : "";
    return `it is damaged${place}: ${this.message.replace(/\.$/, "")}`;
  }
}

/** Makes an error a `Damage` that lies under `key`. */
export function damageAt(key: string | number | undefined, error: unknown): Damage {
  const damage = error instanceof Damage ? error : new Damage(messageOf(error), { cause: error });
  if (key !== undefined) damage.path.unshift(key);
  return damage;
}

/** Reads the part of a file that lies under `key`. Whatever `read` throws is damage there. */
export function within<T>(key: string | number | undefined, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw damageAt(key, error);
  }
}

/** Reads each item of the list that lies under `key`. */
export function eachWithin<T>(key: string, list: unknown, read: (item: unknown) => T): T[] {
  return within(key, () => {
    if (!Array.isArray(list)) throw new Damage("a list is missing");
    return list.map((item, index) => within(index, () => read(item)));
  });
}
