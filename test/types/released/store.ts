import {
  UpdateError,
  compute,
  createSelector,
  createStore,
  swapRules,
  trigger,
  type Api,
  type Behaviour,
  type Change,
  type Dispatch,
  type Entity,
  type EventFilter,
  type Extras,
  type Frozen,
  type Handlers,
  type LiveState,
  type Middleware,
  type NewEntity,
  type Path,
  type ReadyMade,
  type Schema,
  type State,
  type Store,
  type StoreEvent,
  type StoreOptions,
  type System,
  type Types,
  type ViewApi,
} from "escapement";
import {
  boolean,
  gives,
  holds,
  number,
  some,
  string,
  takes,
  unknown,
  type Ball,
  type Event,
  type Filter,
  type Pong,
  type SeenBall,
} from "./pin.ts";

holds<Schema, { entities?: object; events?: object; ids?: object }>();
holds<StoreEvent, Event>();
takes<EventFilter, Filter>();
takes<Path, string | readonly (string | number)[]>();
gives<object>(some<Extras>());
gives<{ path: string[]; oldValue: unknown; newValue: unknown }>(some<Change>());
holds<Entity<Pong, "ball">, Ball & { local?: boolean }>();
gives<"ball" | "score">(some<Entity<Pong>>().type);
takes<
  NewEntity<Pong, "ball">,
  { id?: string; type: "ball"; local?: boolean; x: number; trail: readonly number[] }
>();
holds<
  Frozen<{ a: number[]; b: Map<string, number[]>; c: Set<string>; d: Float32Array }>,
  {
    a: readonly number[];
    b: ReadonlyMap<string, readonly number[]>;
    c: ReadonlySet<string>;
    d: Float32Array;
  }
>();
gives<SeenBall>(some<State<Pong>>().ball);
gives<string>(some<State>()[string].type);
some<LiveState<Pong>>().ball.trail.push(number);

type On<Subject, Payload> = (subject: Subject, payload: Payload, api: Api<Pong>) => unknown;
takes<
  Handlers<Pong, Ball>,
  {
    update?: On<Ball, number>;
    create?: On<Ball, string>;
    destroy?: On<Ball, string>;
    morph?: On<Ball, string>;
    hit?: On<Ball, { damage: number }>;
    render?: (ball: Ball, api: ViewApi<Pong>) => unknown;
    renderItem?: (item: { own: 1 }, index: number, api: ViewApi<Pong>) => unknown;
    renderCell?: (row: { own: 1 }, column: { id: string }, api: ViewApi<Pong>) => unknown;
    validate?: (values: { own: 1 }) => unknown;
    validateAsync?: (values: { own: 1 }) => Promise<unknown>;
  }
>();
type Live = LiveState<Pong>;
takes<
  System<Pong>,
  {
    update?: On<Live, number>;
    create?: On<Live, string>;
    destroy?: On<Live, string>;
    morph?: On<Live, { id: string; type: string }>;
    hit?: On<Live, { damage: number }>;
  }
>();
takes<ReadyMade<Ball>, { update?: On<Ball, number> }>();
takes<
  Middleware<Pong>,
  (store: Store<Pong>) => (next: (event: unknown) => unknown) => (event: Event) => unknown
>();
type Own = Handlers<Pong, Ball>;
gives<Behaviour<Pong, Ball>>(
  some<Own | ((type: Own) => Own) | readonly (Own | readonly Own[])[]>(),
);
takes<Types<Pong>, { ball?: Behaviour<Pong, Entity<Pong, "ball">> }>();
gives<Types>({
  any: [
    some<ReadyMade>(),
    some<Handlers>(),
    some<Behaviour>(),
    { own: (entity, payload) => entity.a + payload.b },
  ],
});
takes<
  StoreOptions<Pong>,
  {
    types?: Types<Pong>;
    entities?: Readonly<Record<string, NewEntity<Pong>>>;
    systems?: readonly System<Pong>[];
    middlewares?: readonly Middleware<Pong>[];
    mode?: "eager" | "batched";
    updateMode?: "auto" | "manual";
    writes?: "draft" | "in-place";
    seed?: number | string;
    autoCreateEntities?: boolean;
    onError?: (error: unknown) => void;
  }
>();

gives<Store>(createStore());
gives<Store>(createStore({ systems: [some<System>()], middlewares: [some<Middleware>()] }));
const store = createStore(some<StoreOptions<Pong>>());
gives<Store<Pong>>(store);
gives<Store<Pong>>(createStore<Pong>({}));

const api = store.getApi();
for (const shared of [store, api]) {
  gives<number>(shared.tick);
  gives<Dispatch>(shared.dispatch);
  gives<SeenBall>(shared.getEntity("ball"));
  gives<{ id: string } | undefined>(shared.getEntity(string));
  gives<Readonly<Record<string, Handlers>>>(shared.getTypes());
  gives<Handlers | undefined>(shared.getType(string));
  shared.notify("serve");
  shared.notify(some<"hit" | "ball:hit" | `#${string}:hit` | `ball#${string}:hit`>(), {
    damage: number,
  });
  shared.notify("add", some<NewEntity<Pong>>());
  shared.notify("remove", string);
  shared.notify("morph", { id: string, type: "score" });
}
some<Store>().notify(string, unknown);
some<Api>().notify(string);
gives<number>(some<Store>().getEntity(string).anything);
gives<{ type: string; own: number }>(some<Dispatch>()({ type: string, own: number }));
gives<number>(
  some<Dispatch>()((_dispatch: Dispatch, _getState: () => State, _extra: string) => number),
);

gives<Api<Pong>>(api);
gives<Event>(api.event);
gives<State<Pong>>(api.getEntities());
gives<readonly Entity<Pong>[]>(api.query());
gives<readonly Ball[]>(api.query({ type: "ball" }));
gives<readonly Ball[]>(api.query({ has: ["x"] as const }));
gives<number>(api.random());
gives<string>(api.nextId());
gives<Api<Pong>>(some<ViewApi<Pong>>());
some<ViewApi>().render(string);

store.extras = { ...store.extras, [string]: unknown };
gives<Event[]>(store.update());
gives<Event[]>(store.update(number));
gives<State<Pong>>(store.getState());
store.setState(some<Readonly<Record<string, NewEntity<Pong>>>>());
store.reset();
store.setType("ball", some<Behaviour<Pong, Entity<Pong, "ball">>>());
gives<(reducer: unknown) => never>(store.replaceReducer);
gives<{ unsubscribe: () => void }>(
  store[Symbol.observable]().subscribe({ next: some<(state: State<Pong>) => void>() }),
);
gives<() => void>(store.subscribe(some<() => void>()));
gives<() => void>(store.watch(some<Path>(), some<(change: Change) => void>()));
gives<() => void>(
  store.on("hit", some<(payload: { damage: number }, api: Api<Pong>, event: Event) => unknown>()),
);
store.on(string, some<(payload: unknown) => unknown>());
gives<string>(store.hash());
gives<Promise<void>>(store.settled());

gives<Error & { name: "UpdateError"; dropped: Event[] }>(
  new UpdateError(string, unknown, some<Event[]>()),
);

const inputs = [
  (state: State<Pong>) => state.ball.x,
  (state: State<Pong>) => state.ball.id,
] as const;
const combine = some<(x: number, id: string) => boolean>();
gives<(state: State<Pong>) => boolean>(compute(combine, inputs));
gives<(state: State<Pong>) => boolean>(compute(() => boolean));
gives<(state: State<Pong>) => boolean>(createSelector(inputs, combine));

swapRules(store, {});
swapRules(store, { types: some<Types<Pong>>(), systems: some<readonly System<Pong>[]>() });
trigger(some<Ball>(), undefined);
gives<{ entity: Ball; events: Event[] }>(
  trigger(some<Ball>(), some<On<Ball, number>>(), number, {
    entities: some<StoreOptions["entities"]>(),
    seed: some<number | string>(),
  }),
);
