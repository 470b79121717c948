import type { State, Store } from "escapement";
import { createReactStore, type ReactStore } from "escapement/react";
import type { ReactElement, ReactNode } from "react";
import { gives, number, some, string, type Pong, type SeenBall } from "./pin.ts";

const bound = createReactStore(some<Store<Pong>>());
gives<ReactStore<Pong>>(bound);
const { Provider, useEntity, useNotify, usePath, useSelector } = bound;

gives<ReactElement>(Provider({}));
gives<ReactElement>(
  Provider({
    store: some<Store<Pong>>(),
    serverState: some<State<Pong>>(),
    children: some<ReactNode>(),
  }),
);
gives<number>(useSelector((state) => state.ball.x));
gives<number>(
  useSelector(some<(state: State<Pong>) => number>(), some<(a: number, b: number) => boolean>()),
);
gives<Store<Pong>["notify"]>(useNotify());
gives<SeenBall>(useEntity("ball"));
gives<{ id: string } | undefined>(useEntity(string));
gives<number>(usePath("ball.x"));
gives<number>(usePath("ball.trail.length"));
gives<number | undefined>(usePath("ball.trail.0"));
gives<readonly unknown[]>(usePath("*.x"));
usePath([string, number]);
gives<number>(some<ReactStore>().usePath(string));
