declare global {
  interface SymbolConstructor {
    readonly observable: symbol;
  }
}

/** The key by which Redux, RxJS and others find an object's observable. */
export const OBSERVABLE: symbol | string = Symbol.observable ?? "@@observable";

export interface Observable<S> {
  subscribe(observer: { next?(state: S): void }): { unsubscribe(this: void): void };
  [Symbol.observable](): Observable<S>;
}

/** Gives the state at once, and after each commit that changed it. */
export function toObservable<S>(store: {
  getState(): S;
  subscribe(listener: () => void): () => void;
}): Observable<S> {
  const observable = {
    subscribe(observer: { next?(state: S): void }) {
      const tell = (): void => observer.next?.(store.getState());
      tell();
      return { unsubscribe: store.subscribe(tell) };
    },
    [OBSERVABLE]: () => observable,
  } as unknown as Observable<S>;
  return observable;
}
