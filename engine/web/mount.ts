import { noChange, nothing, render, type RootPart } from "lit-html";
import { AsyncDirective, directive } from "lit-html/async-directive.js";
import { checkFunction, invalid, messageOf } from "../data/describe.ts";
import {
  feedOf,
  servicesOf,
  type AnyEntity,
  type Services,
  type Store,
  type ViewApi,
} from "../store/index.ts";

/** How often one paint may be caused by the one before it. */
const MAX_REPAINTS = 25;

/**
 * Paints `view` into an element: at once, and then synchronously after each commit that changed
 * something. Returns the function that unmounts it.
 */
export function mount<G>(
  store: Store<G>,
  view: (api: ViewApi<G>) => unknown,
  element: HTMLElement | DocumentFragment,
): () => void {
  const services = servicesOf(store);
  checkFunction("A view", view);
  if (typeof element?.insertBefore !== "function") throw invalid("mount needs an element", element);
  /** The views that failed in the last paint, and in this one. Each failure is reported once. */
  let [failed, failing] = [new Set<string>(), new Set<string>()];
  let state: "idle" | "painting" | "stale" | "unmounted" = "idle";
  // Without a marker, lit-html takes all that follows in the element for its own, and keeps its
  // record on the element, where another mount would find it.
  const end = element.appendChild(element.ownerDocument.createComment(""));
  const show = (content: unknown): RootPart => render(content, element, { renderBefore: end });
  const root = show(nothing);

  function report(subject: string, cause: unknown): void {
    const message = `${subject} failed: ${messageOf(cause)}`;
    if (!failed.has(message) && !failing.has(message)) {
      services.report(new Error(message, { cause }));
    }
    failing.add(message);
  }

  function renderEntity(id: string): unknown {
    const entity = store.getEntity(id) as AnyEntity | undefined;
    const draw = entity && store.getType(entity.type)?.render;
    if (!draw) return nothing;
    const fail = (error: unknown): void =>
      report(`The view of entity "${id}" (type "${entity.type}")`, error);
    try {
      const result = (draw as (entity: unknown, api: unknown) => unknown)(entity, api);
      return typeof result === "object" && result !== null ? boundary(result, fail) : result;
    } catch (error) {
      fail(error);
      return nothing;
    }
  }

  // Inherited, so that `tick` and the middlewares' extras are always the store's own.
  const api = Object.assign(Object.create(store.getApi()), { render: renderEntity }) as ViewApi<G>;

  function paint(): void {
    // Removing a focused field fires `blur`, whose listener may commit in the middle of a paint.
    if (state === "painting") state = "stale";
    if (state !== "idle") return;
    let paints = 0;
    do {
      state = "painting";
      [failed, failing] = [failing, new Set()];
      try {
        paints++;
        if (paints > MAX_REPAINTS) {
          throw new RangeError("each paint causes another. Send no event from a view.");
        }
        show(view(api));
      } catch (error) {
        report("The mounted view", error);
      }
    } while ((state as string) === "stale");
    if (state === "painting") state = "idle";
    else clear();
  }

  function clear(): void {
    root.setConnected(false);
    // The page may have emptied the element already.
    if (root.startNode?.parentNode && end.parentNode) show(nothing);
    (root.startNode as ChildNode).remove();
    end.remove();
  }

  countMount(services, 1);
  const stops = [store.subscribe(paint), feedOf(store).observe({ redefine: paint })];
  paint();
  return () => {
    if (state === "unmounted") return;
    const isPainting = state !== "idle";
    state = "unmounted";
    countMount(services, -1);
    for (const stop of stops) stop();
    if (!isPainting) clear();
  };
}

/** How many views a store has, and who hears of a change. There is no count until it has had one. */
export function mountsOf(services: Services): { count?: number; listeners: (() => void)[] } {
  return services.cache("mounts", () => ({ listeners: [] }));
}

function countMount(services: Services, change: number): void {
  const mounts = mountsOf(services);
  mounts.count = (mounts.count ?? 0) + change;
  for (const listener of mounts.listeners) listener();
}

/** Directives such as `repeat` run the user's code late. This catches what they throw. */
class Boundary extends AsyncDirective {
  render(content: unknown, fail: (error: unknown) => void): unknown {
    try {
      this.setValue(content);
    } catch (error) {
      fail(error);
      this.setValue(nothing);
    }
    return noChange;
  }
}

const boundary = /* @__PURE__ */ directive(Boundary);
