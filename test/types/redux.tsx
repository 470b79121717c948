import { createStore } from "escapement";
import { createDevtools } from "escapement/devtools";
import { createReactStore } from "escapement/react";
import { Provider } from "react-redux";
import type { Middleware } from "redux";
import { thunk } from "redux-thunk";
import { expectTypeOf } from "vitest";

interface App {
  entities: { list: { items: { title: string }[] } };
  events: { clear: void };
  ids: { list: "list" };
}

const logger: Middleware = () => (next) => (action) => next(action);
const store = createStore<App>({ middlewares: [thunk, logger, createDevtools().middleware] });
const { useEntity, useNotify, usePath, useSelector } = createReactStore(store);

export function Page() {
  expectTypeOf(useEntity("list").items.length).toEqualTypeOf<number>();
  expectTypeOf(usePath("list.items.length")).toEqualTypeOf<number>();
  expectTypeOf(usePath("list.items.0.title")).toEqualTypeOf<string | undefined>();
  expectTypeOf(useSelector((state) => state.list.items[0].title)).toEqualTypeOf<string>();
  expectTypeOf(store.dispatch(() => 7)).toEqualTypeOf<number>();
  // @ts-expect-error There is no such event.
  useNotify()("claer");
  return (
    <Provider store={store}>
      <Provider store={createStore({ middlewares: [thunk] })}>text</Provider>
    </Provider>
  );
}
