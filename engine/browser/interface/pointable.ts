import { checkFunction } from "../../data/describe.ts";

const POINTING = Symbol("pointing");

export type Pointing = "click" | "drag";

/** Has the entities of a view get `pointerEnter`, `pointerLeave` and `click`. */
export function clickable<V extends { create: unknown }>(view: V): V {
  return withPointing("clickable", view, pointingOf(view) ?? "click");
}

/** Like `clickable`, and the entities also get `drag` and `drop`. Your rules move the entity. */
export function draggable<V extends { create: unknown }>(view: V): V {
  return withPointing("draggable", view, "drag");
}

export function pointingOf(view: object): Pointing | undefined {
  return (view as { [POINTING]?: Pointing } | undefined)?.[POINTING];
}

/** A view of a class keeps its methods. */
function withPointing<V extends { create: unknown }>(name: string, view: V, pointing: Pointing): V {
  checkFunction(`The create of the view that ${name} wraps`, view?.create);
  const isPlain = Object.getPrototypeOf(view) === Object.prototype;
  if (isPlain) return { ...view, [POINTING]: pointing };
  const get = (_: V, key: string | symbol): unknown => {
    const value = key === POINTING ? pointing : view[key as keyof V];
    return typeof value === "function" ? value.bind(view) : value;
  };
  return new Proxy(view, { get });
}
