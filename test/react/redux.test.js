// @vitest-environment jsdom
import { createAction, createAsyncThunk } from "@reduxjs/toolkit";
import { createStore } from "escapement";
import { act, createElement as h } from "react";
import { Provider, connect, useDispatch, useSelector } from "react-redux";
import { createLogger } from "redux-logger";
import { thunk } from "redux-thunk";
import { createSelector } from "reselect";
import { describe, expect, test } from "vitest";
import { show } from "../support/react.js";

describe.each(["eager", "batched"])("in %s mode", (mode) => {
  const up = createAction("counter/up", (by) => ({ payload: by, meta: { why: "test" } }));
  const load = createAsyncThunk("counter/load", async (by, { getState }) => getState().c.n + by);
  const c = {
    [up.type]: (c, by, api) => Object.assign(c, { n: c.n + by, meta: api.event.meta }),
    [load.fulfilled.type]: (c, n, api) => Object.assign(c, { n, arg: api.event.meta.arg }),
  };
  const make = (...middlewares) =>
    createStore({
      mode,
      middlewares,
      types: { c },
      entities: { c: { type: "c", n: 1 }, d: { type: "d" } },
    });

  test("react-redux's Provider, hooks and connect work", async () => {
    const store = make();
    function Hooked() {
      const dispatch = useDispatch();
      return h(
        "button",
        { onClick: () => dispatch(up(1)) },
        useSelector((state) => state.c.n),
      );
    }
    const Connected = connect((state) => ({ n: state.c.n }), { up })(({ n, up }) =>
      h("button", { onClick: () => up(10) }, n),
    );
    const page = await show(h(Provider, { store }, h(Hooked), " ", h(Connected)));
    await act(
      async () => (
        page.querySelectorAll("button").forEach((button) => button.click()),
        store.update()
      ),
    );
    expect([page.textContent, store.getState().c.meta]).toEqual(["12 12", { why: "test" }]);
  });

  test("thunks, createAsyncThunk and redux-logger work", async () => {
    const lines = [];
    const store = make(
      thunk,
      createLogger({ colors: false, logger: { log: (...line) => lines.push(line) } }),
    );
    expect(store.dispatch((dispatch, getState) => dispatch(up(getState().c.n)).type)).toBe(up.type);
    store.update();
    expect(await store.dispatch(load(5)).unwrap()).toBe(7);
    store.update();
    expect(store.getState().c).toMatchObject({ n: 7, arg: 5 });
    expect(lines.find(([title]) => title === "next state")[1].c.n).toBe(mode === "eager" ? 2 : 1);
  });

  test("reselect recomputes only for what changed", () => {
    const store = make();
    const select = createSelector([(state) => state.d], (d) => [d.id]);
    select(store.getState());
    store.dispatch(up(1));
    store.update();
    select(store.getState());
    expect(select.recomputations()).toBe(1);
  });

  test("a notification goes to those subscribed when it began, and a nested one to those subscribed then", () => {
    const [store, log] = [make(), []];
    const commit = () => (store.dispatch(up(1)), store.update());
    const leaveA = store.subscribe(() => {
      log.push("a");
      leaveA();
      leaveB();
      store.subscribe(() => log.push("c"));
      commit();
    });
    const leaveB = store.subscribe(() => log.push("b"));
    commit();
    expect(log).toEqual(["a", "c", "b"]);
  });

  test("it is observable, as a Redux store is", () => {
    const [store, seen] = [make(), []];
    store[Symbol.observable ?? "@@observable"]().subscribe({
      next: (state) => seen.push(state.c.n),
    });
    store.dispatch(up(1));
    store.update();
    expect(seen).toEqual([1, 2]);
  });
});
