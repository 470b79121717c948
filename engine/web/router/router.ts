import { html, nothing } from "lit-html";
import { describe, invalid, messageOf } from "../../data/describe.ts";
import { feedOf, readerOf, servicesOf, type Api, type ViewApi } from "../../store/index.ts";
import { fillIn, fromType, sender, type Own, type Widget } from "../widget.ts";
import { followAddressBar } from "./address-bar.ts";
import {
  locate,
  match,
  type RouteChange,
  type Router,
  type RouteTarget,
  type Routing,
} from "./match.ts";

type Entity = Own<Routing>;
type Loader = Exclude<RouteTarget, string>;

/** The payload of `navigate`: a path, a number of steps through the history, or options. Further fields reach `routeChange`. */
export type Navigation = string | number | Destination | (Destination & Extra);

type Destination = { to: string | number; replace?: boolean; force?: boolean };

/** Those fields of a navigation that the router does not read. */
type Extra = Record<string, unknown>;

const MAX_REDIRECTS = 20;

/** Lies beneath each page's own behaviours. If a `routeChange` gets this far, every guard passed it. */
const PASS_CHECK = {
  routeChange(page: Own<object>, change: RouteChange, api: Api): void {
    for (const { pending } of api.query({ has: ["routes"] }) as readonly Partial<Routing>[]) {
      if (pending?.url === change.url && change.route === page.type) pending.hasPassed = true;
    }
  },
};

/** Counts the navigations in this update. */
function countHop(api: Api): number {
  const reader = readerOf(api);
  const hops = servicesOf(api).cache("router hops", () => ({ step: -1, count: 0 }));
  hops.count = hops.step === reader.version ? hops.count + 1 : 1;
  hops.step = reader.version;
  return hops.count;
}

/** A function in `routes` names its page by its pattern. One on the router's type has a name. */
function pageOf(
  entity: Entity,
  pattern: string,
  api: Api,
): { name: string; load: Loader | undefined } {
  const target = entity.routes[pattern];
  if (typeof target === "function") return { name: `page ${pattern}`, load: target };
  const isHandler = Object.hasOwn(router, target);
  return { name: target, load: isHandler ? undefined : fromType<Loader>(entity, api, target) };
}

/**
 * Maps addresses to pages, which are types with a `render`. A page's wrappers are its guards: one
 * that does not pass `routeChange` on blocks the page, and may `navigate` elsewhere.
 */
export const router = {
  create(entity: Entity, id: string, api: Api): void {
    if (typeof entity.routes !== "object") {
      throw invalid(`Router "${id}" needs routes`, entity.routes, 'Write { "/": "home" }.');
    }
    fillIn(entity, {
      route: null,
      params: {},
      query: {},
      hash: "",
      loading: null,
      isLoading: false,
      error: null,
    });
    if (typeof window === "undefined") return;
    const services = servicesOf(api);
    function follow(): void {
      if (services.isRunning) queueMicrotask(follow);
      else followAddressBar(api, id);
    }
    services.cache(`router ${id}`, () => feedOf(api).whenStarted(follow));
  },

  navigate(entity: Entity, navigation: Navigation, api: Api): void {
    const {
      to,
      replace = false,
      force = false,
      ...extra
    } = typeof navigation === "object" && navigation ? navigation : { to: navigation };
    if (typeof to === "number") return;
    if (typeof to !== "string") throw invalid("navigate takes a path, a number or { to }", to);
    const send = sender(entity, api);
    const hops = countHop(api);
    const place = locate(to, entity.url);
    // A redirect takes the place in the history that the address it left would have had.
    entity.replaces = hops > 1 ? entity.replaces : replace;
    Object.assign(entity, { loading: null, isLoading: false, error: null });
    if (!place || hops > MAX_REDIRECTS) {
      entity.error = place
        ? `Too many redirects, the last to ${describe(to)}.`
        : `${describe(to)} is not an address in this app.`;
      return;
    }
    delete entity.pending;
    if (place.url === entity.url && !force) return send("escapement/routeSettle");

    const found = match(entity.routes, place.path);
    const page = found && pageOf(entity, found.pattern, api);
    if (page?.load && !(entity.loaded?.includes(page.name) && api.getType(page.name))) {
      Object.assign(entity, { loading: place.url, isLoading: true });
      return send("escapement/routeLoad", {
        pattern: found!.pattern,
        url: place.url,
        replace: entity.replaces,
        extra,
      });
    }
    const change: RouteChange = {
      route: page?.name ?? null,
      params: found?.params ?? {},
      ...place,
    };
    const isGuarded = page !== undefined && api.getType(page.name) !== undefined;
    if (isGuarded) {
      servicesOf(api).underlay(page.name, PASS_CHECK);
      if (api.query({ type: page.name }).length === 0) {
        api.notify("add", { id: page.name, type: page.name });
      }
    }
    entity.pending = { ...change, hop: hops, hasPassed: !isGuarded };
    api.notify("routeChange", { ...extra, ...change });
    send("escapement/routeSettle", hops);
  },

  "escapement/routeSettle"(entity: Entity, hop: number): void {
    // Of two navigations that overlap in one update, only the later is still pending.
    if (entity.pending?.hop !== hop || hop === undefined) return;
    const { hasPassed, hop: _, ...change } = entity.pending;
    if (hasPassed) Object.assign(entity, change);
    delete entity.pending;
  },

  async "escapement/routeLoad"(
    entity: Entity,
    {
      pattern,
      url,
      replace,
      extra,
    }: { pattern: string; url: string; replace: boolean; extra: Extra },
    api: Api,
  ): Promise<void> {
    const { name, load } = pageOf(entity, pattern, api);
    const send = sender(entity, api);
    try {
      const exports = (await Promise.resolve().then(load)) as Record<string, unknown>;
      const isType = typeof exports.render === "function";
      const page = isType
        ? exports
        : (exports.default ?? exports[name] ?? Object.values(exports)[0]);
      servicesOf(api).defineType(name, page);
      send("escapement/routeLoaded", { url, replace, name, extra });
    } catch (error) {
      send("escapement/routeLoaded", {
        url,
        error: `Cannot load the page at "${url}": ${messageOf(error)}`,
      });
    }
  },

  "escapement/routeLoaded"(
    entity: Entity,
    {
      url,
      replace,
      name,
      error,
      extra,
    }: { url: string; replace?: boolean; name?: string; error?: string; extra?: Extra },
    api: Api,
  ): void {
    if (name && !entity.loaded?.includes(name)) entity.loaded = [...(entity.loaded ?? []), name];
    if (entity.loading !== url) return;
    if (error) Object.assign(entity, { loading: null, isLoading: false, error });
    else sender(entity, api)("navigate", { ...extra, to: url, replace, force: true });
  },

  render({ route, isLoading, error }: Entity, api: ViewApi): unknown {
    if (error) return html`<p role="alert">${error}</p>`;
    if (isLoading) return html`<p role="status">Loading…</p>`;
    const page = route ? api.query({ type: route })[0] : undefined;
    return page ? api.render(page.id) : nothing;
  },
} as Widget<Router>;
