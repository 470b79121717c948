import {
  createContext,
  createElement,
  useContext,
  useMemo,
  useRef,
  useSyncExternalStore,
  type ReactElement,
  type ReactNode,
} from "react";
import {
  readerOf,
  type Found,
  type Schema,
  type State,
  type Store,
  type Unchecked,
} from "../store/index.ts";
import { parsePath, type Path } from "../data/path.ts";
import { fixedState, lastCommit, pathReader } from "./path-values.ts";

type Child<T, Key extends string> = T extends readonly (infer Item)[]
  ? Key extends "length"
    ? number
    : Item | undefined
  : T extends ReadonlyMap<unknown, infer Item>
    ? Item | undefined
    : Key extends keyof T
      ? T[Key]
      : undefined;

type Follow<T, P extends string> = P extends `${infer Key}.${infer Rest}`
  ? Follow<Child<T, Key>, Rest>
  : Child<T, P>;

/** The type of the value at a dotted path. */
type AtPath<G, P> = G extends { entities: object }
  ? P extends `${string}*${string}`
    ? readonly unknown[]
    : P extends `${infer Id}.${infer Rest}`
      ? Follow<Found<G, Id>, Rest>
      : unknown
  : Unchecked;

/** React's way into one store. Each hook renders its component only when its own value changes. */
export interface ReactStore<G = Schema> {
  /**
   * Gives its children the store, or another of the same kind, as for each request on a server.
   * With `serverState`, the state that the server rendered, they hydrate from that and then catch up.
   */
  Provider(
    this: void,
    props: { store?: Store<G>; serverState?: State<G>; children?: ReactNode },
  ): ReactElement;
  /** Runs after every commit, on a snapshot of the whole state. */
  useSelector<T>(
    this: void,
    selector: (state: State<G>) => T,
    isEqual?: (a: T, b: T) => boolean,
  ): T;
  useNotify(this: void): Store<G>["notify"];
  /** Does no work for changes to other entities. */
  useEntity<Id extends string>(this: void, id: Id): Found<G, Id>;
  /** Takes the paths of `watch`, and does no work for changes elsewhere. A wildcard gives an array. */
  usePath<P extends Path>(this: void, path: P): AtPath<G, P>;
}

/** Makes typed hooks for a store. */
export function createReactStore<G>(defaultStore: Store<G>): ReactStore<G> {
  // Refuses what is not a store.
  readerOf(defaultStore);
  const Context = createContext<{ store: Store<G>; serverState?: State<G> }>({
    store: defaultStore,
  });

  const Provider: ReactStore<G>["Provider"] = ({ store = defaultStore, serverState, children }) => {
    const value = useMemo(() => ({ store, serverState }), [store, serverState]);
    return createElement(Context.Provider, { value }, children);
  };

  /** An id may be `*`, so that of `useEntity` is literal. */
  function useValue(path: Path, isLiteral: boolean): Unchecked {
    const { store, serverState } = useContext(Context);
    const key = JSON.stringify(parsePath(path));
    const [subscribe, read, readServed] = useMemo(() => {
      const keys = JSON.parse(key) as string[];
      return [
        (onChange: () => void) => store.watch(keys, onChange),
        pathReader(lastCommit(store), keys, isLiteral),
        serverState && pathReader(fixedState(serverState), keys, isLiteral),
      ];
    }, [store, serverState, key, isLiteral]);
    return useSyncExternalStore(subscribe, read, readServed ?? read);
  }

  function useSelector<T>(
    selector: (state: State<G>) => T,
    isEqual: (a: T, b: T) => boolean = Object.is,
  ): T {
    const { store, serverState } = useContext(Context);
    // Outlives the selector, which is often a new function in each render.
    const latest = useRef<{ value: T }>(undefined);
    const [read, readServed] = useMemo(() => {
      let known: { state: State<G>; value: T } | undefined;
      function select(state: State<G>): T {
        if (known?.state !== state) {
          const value = selector(state);
          if (!latest.current || !isEqual(latest.current.value, value)) latest.current = { value };
          known = { state, value: latest.current.value };
        }
        return known.value;
      }
      return [() => select(store.getState()), () => select(serverState ?? store.getState())];
    }, [store, serverState, selector, isEqual]);
    return useSyncExternalStore(store.subscribe, read, readServed);
  }

  return {
    Provider,
    useSelector,
    useNotify: () => useContext(Context).store.notify,
    useEntity: (id) => useValue([id], true),
    usePath: (path) => useValue(path, false),
  };
}
