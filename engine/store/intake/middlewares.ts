import { invalid } from "../../data/describe.ts";
import type { Dispatch, Middleware, Store } from "../contract.ts";
import type { Kernel } from "../kernel.ts";

type Next = (event: unknown) => unknown;

/** Sets the middlewares up, first to last, and makes their chain the store's `dispatch`. */
export function applyMiddlewares(
  store: Store,
  kernel: Kernel,
  middlewares: readonly Middleware[],
): void {
  const { api } = kernel;
  const builtIn = new Set([...Object.keys(api), "__proto__"]);

  // Taken after each middleware, so that one which assigns `extras` erases no earlier field.
  function takeExtras(): void {
    for (const [name, value] of Object.entries(store.extras ?? {})) {
      if (builtIn.has(name)) throw new TypeError(`extras cannot replace api.${name}. Rename it.`);
      Object.assign(api, { [name]: value });
    }
  }

  function checkLink<T>(link: T, index: number): T {
    takeExtras();
    if (typeof link === "function") return link;
    const fix = "Write (store) => (next) => (event) => next(event).";
    throw invalid(`Middleware ${index} must return a function`, link, fix);
  }

  const links = middlewares.map((middleware, index) => checkLink(middleware(store), index));
  api.dispatch = links.reduceRight<Next>(
    (next, link, index) => checkLink(link(next), index) as Next,
    (event) => kernel.enqueue(event),
  ) as Dispatch;
}
