import type { Loop } from "../loop/loop.ts";
import type { Vector } from "../math/vec.ts";
import type { Schema, Store } from "../store/index.ts";

/** What the panels need of a game. The handle from `startGame` has it all. */
export interface Inspected<G = Schema> {
  readonly store: Store<G>;
  readonly loop: Loop;
  /** With these, the inspector picks entities by a click. */
  readonly canvas?: HTMLElement;
  entityAt?(this: void, client: Vector): string | undefined;
  /** With this and the canvas, it can draw the colliders. */
  toWorld?(this: void, client: Vector): Vector;
}

/** A tool that is on the page. */
export interface Panel {
  /** Settles when it is on the page. */
  readonly ready: Promise<void>;
  destroy(this: void): void;
}

/** The panels load on demand, so that the rest of this entry needs no lit-html and no DOM. */
export function openPanel(
  container: HTMLElement | undefined,
  show: (element: HTMLElement, signal: AbortSignal) => Promise<void>,
): Panel {
  const element = (container ?? document.body).appendChild(document.createElement("div"));
  const life = new AbortController();
  return {
    ready: show(element, life.signal),
    destroy() {
      life.abort();
      element.remove();
    },
  };
}
