import type { Path } from "../data/path.ts";
import type { Observable } from "./publish/observable.ts";
import type {
  Entity,
  Found,
  LiveState,
  Matching,
  NewEntity,
  Notification,
  Payloads,
  Schema,
  State,
  TypeName,
  Unchecked,
} from "./schema.ts";

/** Something that happened. Further fields, such as `meta`, travel with it. */
export interface StoreEvent {
  type: string;
  payload?: unknown;
  /** On a network, the id of the player who sent it. */
  sender?: string;
  [field: string]: unknown;
}

/** Sends an event through the middlewares, with any further arguments, and returns what they return. */
export interface Dispatch {
  /** A thunk, for a store that has a middleware to run it. */
  <R>(thunk: (dispatch: never, getState: never, extra: never) => R, ...rest: unknown[]): R;
  <E extends { type: string }>(event: E, ...rest: unknown[]): E;
}

/** What both the store and a handler can do. */
interface Shared<G> {
  /** The number of ticks completed. */
  readonly tick: number;
  /** Short for `dispatch({ type, payload })`. */
  notify(this: void, ...event: Notification<G>): void;
  readonly dispatch: Dispatch;
  /** One entity's frozen snapshot, as of the last commit. */
  getEntity<Id extends string>(this: void, id: Id): Found<G, Id>;
  /** The composed types, in running order. */
  getTypes(this: void): Readonly<Record<string, Handlers>>;
  getType(this: void, name: string): Handlers | undefined;
}

/** What middlewares add to `api`. Declare your own fields by augmenting this interface. */
export interface Extras {}

/** A handler's third argument. */
export interface Api<G = Schema> extends Shared<G>, Extras {
  /** The event being handled. Outside an update there is none. */
  readonly event: StoreEvent;
  /** The frozen snapshot of the last commit. */
  getEntities(this: void): State<G>;
  /** The live entities of a type and/or with all the named fields, in running order. */
  query<T extends TypeName<G> = TypeName<G>, F extends string = never>(
    this: void,
    filter?: { type?: T; has?: readonly F[] },
  ): readonly Matching<G, NoInfer<T>, NoInfer<F>>[];
  /** A float in [0, 1), from the store's seed. */
  random(this: void): number;
  /** An id that no entity has. */
  nextId(this: void): string;
}

/** What a view gets: the `api` as it is outside an update, and the way to render another entity. */
export interface ViewApi<G = Schema> extends Api<G> {
  render(this: void, id: string): unknown;
}

type Handles<G, Subject, BuiltIn> = {
  [Name in keyof BuiltIn]?: (subject: Subject, payload: BuiltIn[Name], api: Api<G>) => unknown;
} & {
  [Name in keyof Payloads<G>]?: G extends { events: object }
    ? (subject: Subject, payload: Payloads<G>[Name], api: Api<G>) => unknown
    : AnyHandler<G, Subject>;
} & NotAList<G>;

/** Declared as a method, so that a view, which takes a `ViewApi`, also fits under any name. */
type AnyHandler<G, Subject> = {
  handle(subject: Subject, payload: Unchecked, api: Api<G>): unknown;
}["handle"];

/** Undeclared handlers have any name. Ruling numbers out lets TypeScript tell them from a list. */
type NotAList<G> = G extends { events: object } ? unknown : { [index: number]: never };

interface Lifecycle {
  update: number;
  create: string;
  destroy: string;
}

/** Handlers by event name, for entities of the shape `E`. */
export type Handlers<G = Schema, E = Unchecked> = Handles<G, E, Lifecycle & { morph: string }> & {
  render?: (entity: E, api: ViewApi<G>) => unknown;
} & Omit<WidgetFunctions<G>, G extends { events: infer Events } ? keyof Events : never>;

/** The functions that the HTML widgets take from their types. A declared event may have such a name. */
type WidgetFunctions<G> = {
  renderItem?(item: Unchecked, index: number, api: ViewApi<G>): unknown;
  renderCell?(row: Unchecked, column: { id: string }, api: ViewApi<G>): unknown;
  validate?(values: Unchecked): unknown;
  validateAsync?(values: Unchecked): Promise<unknown>;
};

/** Handlers under names that are only known as strings, such as `[action.type]`. */
type ComputedHandlers<G> = G extends { events: object }
  ? never
  : Readonly<Record<string, { call: unknown }>>;

/** Declared as a method, so that a behaviour for several types still fits each one of them. */
type Wrapper<G, E> = { wrap(type: Handlers<G, E>): Handlers<G, E> | ComputedHandlers<G> }["wrap"];

/** Handlers, a function that wraps the handlers so far, or a list of those. */
export type Behaviour<G = Schema, E = Unchecked> =
  Handlers<G, E> | ComputedHandlers<G> | Wrapper<G, E> | readonly Behaviour<G, E>[];

/** A game's types, by name. */
export type Types<G = Schema> = {
  [T in TypeName<G>]?: Behaviour<G, G extends { entities: object } ? Entity<G, T> : Unchecked>;
};

/** Handlers that run once per event, after the entities, and may write the whole state. */
export type System<G = Schema> = Handles<
  G,
  G extends { entities: object } ? LiveState<G> : Record<string, Unchecked>,
  Lifecycle & { morph: { id: string; type: string } }
>;

/** A ready-made behaviour or system. It fits any game whose entity or state has the shape `S`. */
export type ReadyMade<S = Unchecked> = {
  readonly update?: (subject: S, dt: number, api: Unchecked) => unknown;
};

/** Redux's `store => next => event`. */
export type Middleware<G = Schema> = (
  store: Store<G>,
) => (
  next: (event: unknown, ...rest: unknown[]) => unknown,
) => (event: StoreEvent, ...rest: unknown[]) => unknown;

/** The arguments of `createStore`. */
export interface StoreOptions<G = Schema> {
  /** Never set. It lets `createStore` infer the schema from options that were declared with one. */
  readonly "~schema"?: G;
  types?: Types<G>;
  entities?: Readonly<Record<string, NewEntity<G>>>;
  systems?: readonly System<G>[];
  middlewares?: readonly Middleware<G>[];
  /** `"eager"` (default) processes each event at once. With `"batched"` events wait for `update`. */
  mode?: "eager" | "batched";
  /** Another spelling of `mode`: `"auto"` is eager and `"manual"` is batched. */
  updateMode?: "auto" | "manual";
  /** What handlers get. The default is `"draft"` in eager mode and `"in-place"` in batched mode. */
  writes?: "draft" | "in-place";
  /** The seed of `api.random()`. The default is 0. */
  seed?: number | string;
  /** Start with `{ id: name, type: name }` for each type that has no entity. */
  autoCreateEntities?: boolean;
  /** Gets the errors of listeners, effects and async handlers. The default is `console.error`. */
  onError?: (error: unknown) => void;
}

/** What a watcher hears. A value that is absent is `undefined`. */
export interface Change {
  path: string[];
  oldValue: unknown;
  newValue: unknown;
}

export type EffectPayload<G, Name> = Name extends keyof Payloads<G> ? Payloads<G>[Name] : unknown;

/** A game's or an app's state, and the one door through which it changes. */
export interface Store<G = Schema> extends Shared<G> {
  /** Set by middlewares while they are set up. Its fields then appear on `api`. */
  extras: Record<string, unknown>;
  /** Runs the waiting events and, given `dt` in seconds, one tick. Returns the events processed. */
  update(this: void, dt?: number): StoreEvent[];
  /** The frozen snapshot of the last commit. */
  getState(this: void): State<G>;
  /** Makes the entities exactly these, with no lifecycle handlers. */
  setState(this: void, state: Readonly<Record<string, NewEntity<G>>>): void;
  /** Returns to the entities, tick, random numbers and ids that the store was made with. */
  reset(this: void): void;
  /** Swaps one type's behaviour, and keeps its entities. */
  setType<T extends TypeName<G>>(this: void, name: T, definition: NonNullable<Types<G>[T]>): void;
  /** Only here so that the store fits Redux's types. It throws. */
  replaceReducer(this: void, reducer: unknown): never;
  [Symbol.observable](): Observable<State<G>>;
  getApi(this: void): Api<G>;
  /** Calls `listener` after each commit that changed something. */
  subscribe(this: void, listener: () => void): () => void;
  /** Calls `listener` for each matching path whose value changed, appeared or vanished. */
  watch(this: void, path: Path, listener: (change: Change) => void): () => void;
  /** Runs `effect` after the commit, for each processed event of that name. */
  on<Name extends string>(
    this: void,
    name: Name,
    effect: (payload: EffectPayload<G, Name>, api: Api<G>, event: StoreEvent) => unknown,
  ): () => void;
  /** A digest of the entities, their order, the tick, the random numbers and the ids. */
  hash(this: void): string;
  /** Waits for running async handlers and effects. */
  settled(this: void): Promise<void>;
}
