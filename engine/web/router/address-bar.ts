import { feedOf, servicesOf, type Api } from "../../store/index.ts";
import { mountsOf } from "../mount.ts";
import type { Routing } from "./match.ts";

/** Keeps one router and the browser's address in step, while its entity exists. */
export function followAddressBar(api: Api, id: string): void {
  const feed = feedOf(api);
  const services = servicesOf(api);
  const mounts = mountsOf(services);
  const read = (): Routing | undefined => api.getEntity(id) as Routing | undefined;
  const base = (): string =>
    (read()?.base ?? "").replace(/^\/*(.*?)\/*$/, (_, name) => name && `/${name}`);
  // A store whose views have all been unmounted has left the page.
  const isActive = (): boolean => read() !== undefined && mounts.count !== 0;

  /** The part of an address that is the router's, if it is under the base. */
  function within({ pathname, search, hash }: Location | URL): string | undefined {
    if (pathname !== base() && !pathname.startsWith(`${base()}/`)) return undefined;
    return `/${pathname.slice(base().length).replace(/^\/+/, "")}${search}${hash}`;
  }

  function arrive(): void {
    const to = within(window.location) ?? "/";
    if (isActive()) services.guard(() => api.notify(`#${id}:navigate`, { to, replace: true }));
  }

  function show(mayPush: boolean): void {
    const { url, replaces } = read() ?? {};
    if (!isActive() || url === undefined || url === within(window.location)) return;
    const address = window.location.origin + base() + url;
    window.history[mayPush && !replaces ? "pushState" : "replaceState"](null, "", address);
  }

  function onClick(event: MouseEvent): void {
    const link = event.composedPath().find((node) => (node as Element).matches?.("a[href]")) as
      Element | undefined;
    const isModified =
      event.button !== 0 || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey;
    if (!link || isModified || event.defaultPrevented || !isActive()) return;
    if (
      link.matches('[download], [rel~="external"], [target]:not([target="_self"], [target=""])')
    ) {
      return;
    }
    const href = link.getAttribute("href")!;
    // The browser scrolls to a fragment, and then says so with `popstate`.
    if (href.startsWith("#") || !URL.canParse(href, document.baseURI)) return;
    const url = new URL(href, document.baseURI);
    const to =
      url.origin === window.location.origin && url.protocol.startsWith("http")
        ? within(url)
        : undefined;
    if (to === undefined) return;
    event.preventDefault();
    api.notify(`#${id}:navigate`, to);
  }

  /** The window's listeners would keep a store that has left the page alive. */
  function listen(): void {
    const method = mounts.count === 0 ? "removeEventListener" : "addEventListener";
    window[method]("popstate", arrive);
    document[method]("click", onClick as EventListener);
  }

  mounts.listeners.push(listen);
  listen();
  feed.on("navigate", (navigation, _, { type }) => {
    const to: unknown = (navigation as { to?: unknown })?.to ?? navigation;
    if (
      typeof to === "number" &&
      isActive() &&
      (!type.includes("#") || type.endsWith(`#${id}:navigate`))
    ) {
      window.history.go(to);
    }
  });
  // Also after a navigation that was blocked, when going back has already changed the address.
  feed.on(`#${id}:escapement/routeSettle`, () => show(true));
  // After a rewind or a load the address follows the state. After a reset there is none to follow.
  let hasJumped = false;
  feed.observe({
    jump() {
      hasJumped = true;
    },
  });
  feed.subscribe(() => {
    if (!hasJumped) return;
    hasJumped = false;
    const { url, route, loading, loaded } = read() ?? {};
    if (url === undefined) return arrive();
    show(false);
    // A save holds the name of a lazy page, and not its code.
    const to =
      loading ?? (route && loaded?.includes(route) && !api.getType(route) ? url : undefined);
    if (to) api.notify(`#${id}:navigate`, { to, replace: true, force: true });
  });
  arrive();
}
