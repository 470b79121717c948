// @vitest-environment jsdom
import { createReactStore } from "escapement/react";
import { StrictMode, Suspense, act, createElement as h, lazy } from "react";
import { hydrateRoot } from "react-dom/client";
import { renderToString } from "react-dom/server";
import { expect, test, vi } from "vitest";
import { kernelOf } from "../../engine/store/kernel.ts";
import { show } from "../support/react.js";
import { deferred, forBothWriters, runner } from "../support/writers.js";

forBothWriters("React hooks", (make) => {
  const todo = (title) => ({ type: "runner", title, tags: [{ name: "x" }] });
  const newStore = (title = "tea") =>
    make({ types: { runner }, entities: { a: todo(title), b: todo("milk") } });

  /** A component for each hook, which shows its value and logs its renders. */
  function scene(hooksOf) {
    const store = newStore();
    const react = createReactStore(store);
    const renders = [];
    const parts = Object.entries(hooksOf(react)).map(([name, use]) =>
      h(() => (renders.push(name), `${JSON.stringify(use())};`), { key: name }),
    );
    const send = async (...event) => (
      (renders.length = 0),
      await act(async () => store.notify(...event)),
      [...renders]
    );
    return { store, react, parts, send, app: h(react.Provider, null, parts) };
  }
  const hooks = ({ useEntity, usePath, useSelector }) => ({
    entity: () => useEntity("a")?.title,
    path: () => usePath("a.tags.0.name"),
    all: () => usePath("*.title"),
    deep: () => usePath(["b", "**", "name"]),
    count: () =>
      useSelector(
        (state) => Object.keys(state),
        (x, y) => x.length === y.length,
      ),
  });

  test("a component renders only when its own value changes, and survives its entity's removal", async () => {
    const { app, send } = scene(hooks);
    const page = await show(app);
    expect(await send("#b:run", (b) => (b.title = "oats"))).toEqual(["all"]);
    expect(await send("#a:run", (a) => (a.tags[0].name = "y"))).toEqual(["entity", "path"]);
    expect(await send("#b:run", (b) => b.tags.push({ name: "z" }))).toEqual(["deep"]);
    expect(page.textContent).toBe('"tea";"y";["tea","oats"];["x","z"];["a","b"];');
    await send("remove", "a");
    expect(page.textContent).toBe('undefined;undefined;["oats"];["x","z"];["b"];');
  });

  test("useEntity takes the id * for an id", async () => {
    const { app, send } = scene(({ useEntity }) => ({ star: () => useEntity("*")?.title }));
    const page = await show(app);
    await send("add", { id: "*", ...todo("jam") });
    expect(page.textContent).toBe('"jam";');
  });

  test("useEntity and usePath do no work for changes elsewhere, and never snapshot the world", async () => {
    const { store, app, send } = scene((react) => ({
      entity: hooks(react).entity,
      path: hooks(react).path,
    }));
    const { snapshots } = kernelOf(store);
    const whole = vi.spyOn(snapshots, "state");
    await show(app);
    const one = vi.spyOn(snapshots, "entity");
    await send("#b:run", (b) => (b.title = "oats"));
    expect([whole.mock.calls, one.mock.calls]).toEqual([[], []]);
  });

  test("they work in StrictMode, with useNotify", async () => {
    const { react, app } = scene(hooks);
    function Rename() {
      const notify = react.useNotify();
      return h("button", { onClick: () => notify("#a:run", (a) => (a.title = "new")) });
    }
    const page = await show(h(StrictMode, null, app, h(Rename)));
    await act(async () => page.querySelector("button").click());
    expect(page.textContent).toMatch(/^"new";"x";\["new","milk"\]/);
  });

  test("they work under renderToString, with a store for the request", () => {
    const { react, parts } = scene(hooks);
    expect(renderToString(h(react.Provider, { store: newStore("served") }, parts))).toContain(
      "served",
    );
  });

  test("with serverState, a part that hydrates after a change matches the server, then catches up", async () => {
    const { store, react, parts, send } = scene(hooks);
    const serverState = store.getState();
    const app = (Part) => h(react.Provider, { serverState }, h(Suspense, null, h(Part)));
    const page = document.createElement("div");
    page.innerHTML = renderToString(app(() => parts));
    const [code, onRecoverableError] = [deferred(), vi.fn()];
    const late = app(lazy(() => code.promise));
    const root = await act(async () => hydrateRoot(page, late, { onRecoverableError }));
    await send("#a:run", (a) => (a.title = a.tags[0].name = "new"));
    await send("remove", "b");
    await act(async () => code.resolve({ default: () => parts }));
    expect(onRecoverableError.mock.calls).toEqual([]);
    expect(page.textContent).toBe('"new";"new";["new"];[];["a"];');
    await act(async () => root.unmount());
  });
});
