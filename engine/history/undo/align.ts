import { equal } from "../../data/equal.ts";
import { Hasher } from "../../data/hash.ts";
import { isFields, kindOf } from "../../data/kinds.ts";
import type { Lineage } from "./lineage.ts";

export const NEW = -1;

/** Which item of an array's old value each item of its new value is. */
export interface Alignment {
  /** An old index, or `NEW`. No old index comes twice. */
  readonly sources: Int32Array;
  /** The new indexes whose item only took the place of its source. */
  readonly replaced: ReadonlySet<number>;
}

/** Goes from the surest evidence to the weakest. Any answer is exact unless ignored commits follow. */
export function align(
  olds: readonly unknown[],
  news: readonly unknown[],
  lineage: Lineage | undefined,
): Alignment {
  const pairs = new Pairs(olds, news);
  const isSameLength = olds.length === news.length;
  const originAt = (index: number): unknown => lineage?.children.get(index)?.origin;
  if (lineage?.children.size) pairs.matchBy(asContainer, (_, index) => originAt(index));
  const isAnyTraced = pairs.count > 0;

  if (isSameLength) pairs.matchInPlace(equal);
  else pairs.matchEnds();
  pairs.matchBy(idOf);
  if (!isSameLength || !looksRewritten(pairs)) pairs.matchBy(fingerprintOf);

  // A list that was built anew, as by `map`, may hold changed copies of its items.
  const isRebuilt = lineage?.origin === undefined;
  if (isRebuilt) pairs.matchBy(labelOf);
  if (isRebuilt && isSameLength && !isAnyTraced) pairs.matchInPlace(mayBeOneItem);

  const replaced = pairs.matchGaps(
    (old, item) => isSameLength || (typeof old === "number" && typeof item === "number"),
  );
  return { sources: pairs.sources, replaced };
}

class Pairs {
  readonly olds: readonly unknown[];
  readonly news: readonly unknown[];
  readonly sources: Int32Array;
  count = 0;
  readonly #isTaken: Uint8Array;

  constructor(olds: readonly unknown[], news: readonly unknown[]) {
    this.olds = olds;
    this.news = news;
    this.sources = new Int32Array(news.length).fill(NEW);
    this.#isTaken = new Uint8Array(olds.length);
  }

  matchInPlace(fits: (item: unknown, old: unknown) => boolean): void {
    for (let i = 0; i < this.news.length; i++) {
      if (this.#areFree(i, i) && fits(this.news[i], this.olds[i])) this.#pair(i, i);
    }
  }

  /** Pairs the equal items at the start, and those at the end. */
  matchEnds(): void {
    const isEqual = (old: number, index: number): boolean =>
      this.#areFree(old, index) && equal(this.news[index], this.olds[old]);
    for (let i = 0; isEqual(i, i); i++) this.#pair(i, i);
    const shift = this.olds.length - this.news.length;
    for (let i = this.news.length - 1; isEqual(i + shift, i); i--) this.#pair(i + shift, i);
  }

  /** Pairs the items that have the same key, in their order. `undefined` is no key. */
  matchBy(
    oldKey: (item: unknown) => unknown,
    newKey: (item: unknown, index: number) => unknown = oldKey,
  ): void {
    if (this.count === Math.min(this.olds.length, this.news.length)) return;
    const waiting = new Map<unknown, number[]>();
    for (let old = this.olds.length - 1; old >= 0; old--) {
      const key = this.#isTaken[old] ? undefined : oldKey(this.olds[old]);
      if (key === undefined) continue;
      if (!waiting.has(key)) waiting.set(key, []);
      waiting.get(key)!.push(old);
    }
    this.news.forEach((item, index) => {
      const old = this.sources[index] === NEW ? waiting.get(newKey(item, index))?.pop() : undefined;
      if (old !== undefined) this.#pair(old, index);
    });
  }

  /** Pairs each item that is left with the old one that followed its neighbour, and returns them. */
  matchGaps(fits: (old: unknown, item: unknown) => boolean): Set<number> {
    const matched = new Set<number>();
    for (let index = 0; index < this.news.length; index++) {
      if (index > 0 && this.sources[index - 1] === NEW) continue;
      const old = index === 0 ? 0 : this.sources[index - 1] + 1;
      if (!this.#areFree(old, index) || !fits(this.olds[old], this.news[index])) continue;
      this.#pair(old, index);
      matched.add(index);
    }
    return matched;
  }

  unmatched(): [olds: unknown[], news: unknown[]] {
    return [
      this.olds.filter((_, old) => !this.#isTaken[old]),
      this.news.filter((_, index) => this.sources[index] === NEW),
    ];
  }

  #areFree(old: number, index: number): boolean {
    return this.#isTaken[old] === 0 && this.sources[index] === NEW;
  }

  #pair(old: number, index: number): void {
    this.#isTaken[old] = 1;
    this.sources[index] = old;
    this.count++;
  }
}

/**
 * Primitives have no identity. In an array that kept its length, this tells cells that were written,
 * as in a grid, from items that moved, as in a sorted list or a queue.
 */
function looksRewritten(pairs: Pairs): boolean {
  const [olds, news] = pairs.unmatched();
  if (olds.some(asContainer) && news.some(asContainer) && !olds.includes(null)) return false;
  const sorted = (items: unknown[]): unknown[] => items.map(fingerprintOf).sort(byText);
  if (equal(sorted(olds), sorted(news))) return false;
  if (haveAllRisenAlike(olds, news)) return true;
  const isDistinct = (items: readonly unknown[]): boolean => new Set(items).size === items.length;
  const isShifted = (a: readonly unknown[], b: readonly unknown[]): boolean =>
    a.length > 1 && equal(a.slice(1), b.slice(0, -1));
  return !(
    (isDistinct(pairs.olds) && isDistinct(pairs.news)) ||
    isShifted(pairs.olds, pairs.news) ||
    isShifted(pairs.news, pairs.olds)
  );
}

function haveAllRisenAlike(olds: unknown[], news: unknown[]): boolean {
  if (![...olds, ...news].every((item) => typeof item === "number")) return false;
  const rises = olds.map((old, index) => (news[index] as number) - (old as number));
  return rises.every((rise) => rise === rises[0]);
}

function byText(a: unknown, b: unknown): number {
  return Number(String(a) > String(b)) - Number(String(a) < String(b));
}

function asContainer(item: unknown): unknown {
  return kindOf(item) === "leaf" ? undefined : item;
}

/** The same for equal values. */
export function fingerprintOf(item: unknown): unknown {
  return item === undefined || asContainer(item) ? `\0${new Hasher().add(item).digest()}` : item;
}

export function idOf(item: unknown): unknown {
  return isFields(item) && !asContainer(item.id) ? item.id : undefined;
}

/** The text in an object, which seldom changes together with its numbers. */
function labelOf(item: unknown): string | undefined {
  if (!isFields(item) || idOf(item) !== undefined) return undefined;
  const texts = Object.entries(item).filter(([, value]) => typeof value === "string");
  return texts.length > 0 ? JSON.stringify(texts) : undefined;
}

function mayBeOneItem(item: unknown, old: unknown): boolean {
  return kindOf(item) === kindOf(old) && idOf(item) === idOf(old);
}
