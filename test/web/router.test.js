// @vitest-environment jsdom
import { load, save } from "escapement";
import { html, router } from "escapement/web";
import { expect, test, vi } from "vitest";
import { mounted } from "../support/web.js";
import { deferred } from "../support/writers.js";

function app(start, { routes, types, base } = {}) {
  history.pushState(null, "", start);
  const painted = [];
  const page = { render: ({ type }) => (painted.push(type), html`<h1>${type}</h1>`) };
  const guard = (decide) => [
    page,
    (type) => ({
      routeChange: (entity, change, api) =>
        change.route === entity.type && decide(() => type.routeChange(entity, change, api), api),
    }),
  ];
  const go = (to) => guard((_, api) => api.notify("navigate", to));
  const result = mounted({
    types: {
      router,
      home: page,
      user: page,
      lost: page,
      open: guard((pass) => pass()),
      shut: guard(() => {}),
      away: go("/"),
      ping: go("/pong"),
      pong: go("/ping"),
      ...types,
    },
    entities: {
      router: {
        type: "router",
        base,
        routes: {
          "*": "lost",
          "/": "home",
          "/users/:id": "user",
          "/files/*": "user",
          ...Object.fromEntries(
            ["open", "shut", "away", "ping", "pong"].map((name) => [`/${name}`, name]),
          ),
          ...routes,
        },
      },
    },
  });
  const where = () => `${result.page.textContent} ${location.pathname}`;
  return {
    ...result,
    painted,
    where,
    navigate: (to) => result.store.notify("navigate", to),
    state: () => result.store.getEntity("router"),
  };
}

test("it starts at the address, with params, query and hash, and a malformed escape is kept", () => {
  const { store, where, navigate, state } = app("/users/a%20b?tab=1&__proto__=x#top");
  expect(state()).toMatchObject({
    route: "user",
    params: { id: "a b" },
    query: { tab: "1" },
    hash: "#top",
  });
  const heard = [];
  store.on("routeChange", ({ route, params }) => heard.push([route, params]));
  for (const to of [
    "/users/%E0%",
    "/files/a/b",
    "/files/a/b",
    { to: "/files/a/b", force: true },
    "/nowhere",
  ])
    navigate(to);
  expect(heard).toEqual([
    ["user", { id: "%E0%" }],
    ["user", { "*": "a/b" }],
    ["user", { "*": "a/b" }],
    ["lost", {}],
  ]);
  expect(where()).toBe("lost /nowhere");
});

test("it goes back and forward, replaces, and follows a state that is put back", async () => {
  const { store, where, navigate } = app("/");
  const before = store.getState();
  navigate("/users/1");
  navigate({ to: "/users/2", replace: true });
  navigate(-1);
  await expect.poll(where).toBe("home /");
  navigate({ to: 1 });
  await expect.poll(where).toBe("user /users/2");
  store.setState(before);
  expect(where()).toBe("home /");
});

test("guards pass, block or redirect, and a blocked page is never painted", () => {
  const { where, navigate, painted } = app("/away");
  const length = history.length;
  expect(where()).toBe("home /");
  navigate("/open");
  navigate("/shut");
  expect([where(), history.length - length, new Set(painted)]).toEqual([
    "open /open",
    1,
    new Set(["home", "open"]),
  ]);
});

test.each([
  ["/ping", /Too many redirects/],
  ["http://[", /not an address/],
  ["//elsewhere.example/", /not an address/],
])("%s ends in an error, and the router goes on", (to, message) => {
  const { where, navigate } = app("/");
  navigate(to);
  expect(where()).toMatch(message);
  navigate("/open");
  expect(where()).toBe("open /open");
});

test("links under the base are followed, and the others are left to the browser", () => {
  const { where, page } = app("/app/users/1", { base: "/app/" });
  function isTaken(markup, init) {
    const link = page.appendChild(
      document.createRange().createContextualFragment(markup).firstChild,
    );
    let taken;
    addEventListener(
      "click",
      (event) => ((taken = event.defaultPrevented), event.preventDefault()),
      { once: true },
    );
    link.dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true, ...init }));
    return taken;
  }
  const others = [
    'href="/application"',
    'href="https://elsewhere.example/app/"',
    'href="/app/" target="_blank"',
    'href="/app/" download',
    'href="mailto:a@b.example"',
  ];
  expect(others.filter((attributes) => isTaken(`<a ${attributes}></a>`))).toEqual([]);
  expect(
    [{ ctrlKey: true }, { button: 1 }].filter((init) => isTaken('<a href="/app/"></a>', init)),
  ).toEqual([]);
  expect([isTaken('<a href="/app/open"></a>'), where()]).toEqual([true, "open /app/open"]);
});

test("a lazy page has a loading and an error state, and one that comes too late is not shown", async () => {
  const [late, lazy] = [deferred(), { render: () => "lazy" }];
  const routes = {
    "/late": () => late.promise,
    "/broken": () => Promise.reject(new Error("offline")),
    "/lazy": "lazyPage",
  };
  const { store, where, navigate } = app("/", {
    routes,
    types: { router: [router, { lazyPage: async () => ({ lazy }) }] },
  });
  navigate("/late");
  expect(where()).toBe("Loading… /");
  navigate("/broken");
  late.resolve({ default: lazy });
  await store.settled();
  expect(where()).toMatch(/Cannot load the page at "\/broken": offline/);
  navigate("/lazy");
  await store.settled();
  expect(where()).toBe("lazy /lazy");
});

test("a save that was made on a lazy page loads that page", async () => {
  const settings = {
    routes: { "/lazy": "lazyPage" },
    types: { router: [router, { lazyPage: async () => ({ default: { render: () => "lazy" } }) }] },
  };
  const first = app("/lazy", settings);
  await first.store.settled();
  first.unmount();
  const { store, where } = app("/", settings);
  load(store, save(first.store));
  await store.settled();
  expect(where()).toBe("lazy /lazy");
});

test("a page may have the name of one of the router's handlers", () => {
  const types = { create: { render: () => html`New` } };
  expect(app("/new", { routes: { "/new": "create" }, types }).where()).toBe("New /new");
});

test("a store with no view left lets go of the window", () => {
  const [adding, removing] = ["addEventListener", "removeEventListener"].map((name) =>
    vi.spyOn(window, name),
  );
  const { unmount } = app("/");
  unmount();
  expect(removing).toHaveBeenCalledWith(...adding.mock.calls.find(([type]) => type === "popstate"));
  vi.restoreAllMocks();
});

test("further fields of navigate reach routeChange, also through a lazy page, and are not kept", async () => {
  const lazy = async () => ({ default: { render: () => html`Late` } });
  const { store } = app("/", { routes: { "/late": lazy } });
  const heard = [];
  store.on("routeChange", ({ path, redirectTo }) => heard.push([path, redirectTo]));
  store.notify("navigate", { to: "/open", redirectTo: "/users/1", path: "ignored" });
  store.notify("navigate", { to: "/late", redirectTo: "/users/2" });
  await store.settled();
  expect(heard).toEqual([
    ["/open", "/users/1"],
    ["/late", "/users/2"],
  ]);
  expect(store.getEntity("router")).not.toHaveProperty("redirectTo");
});
