/** Listeners that come and go in constant time. One listener may be added twice. */
export class Subscriptions<T> {
  readonly #entries = new Set<{ listener: T }>();
  #list: readonly T[] | undefined;

  /** Never changed, so a notification goes to those who were there when it began. */
  get list(): readonly T[] {
    this.#list ??= Array.from(this.#entries, ({ listener }) => listener);
    return this.#list;
  }

  /** Returns the function that removes it, which says whether it was still there. */
  add(listener: T): () => boolean {
    const entry = { listener };
    this.#entries.add(entry);
    this.#list = undefined;
    return () => {
      this.#list = undefined;
      return this.#entries.delete(entry);
    };
  }
}
