/** A list that keeps its memory when it is cleared. An array gives it up, and a tick would allocate it again. */
export class List<T> {
  /** Only the first `length` count. */
  readonly items: T[] = [];
  length = 0;

  push(item: T): void {
    this.items[this.length++] = item;
  }

  includes(item: T): boolean {
    for (let i = 0; i < this.length; i++) if (this.items[i] === item) return true;
    return false;
  }

  toArray(): T[] {
    return this.items.slice(0, this.length);
  }

  /** Stable, and quick for a list that is short or nearly in order. */
  sort(compare: (a: T, b: T) => number): void {
    const { items, length } = this;
    let movesLeft = 8 * length;
    for (let i = 1; i < length; i++) {
      const item = items[i];
      let at = i;
      for (; at > 0 && compare(items[at - 1], item) > 0; at--) items[at] = items[at - 1];
      items[at] = item;
      movesLeft -= i - at;
      if (movesLeft >= 0) continue;
      items.length = length;
      items.sort(compare);
      return;
    }
  }
}

/** A list whose objects are used again after it is cleared. */
export class Pool<T> extends List<T> {
  readonly #make: () => T;

  constructor(make: () => T) {
    super();
    this.#make = make;
  }

  /** Adds an object that holds whatever it held before. */
  add(): T {
    if (this.length === this.items.length) this.items.push(this.#make());
    return this.items[this.length++];
  }
}
