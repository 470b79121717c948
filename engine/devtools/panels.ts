import { checkOptions } from "../data/describe.ts";
import type { SaveOptions } from "../history/save.ts";
import { createTimeline, type Timeline, type TimelineOptions } from "../history/timeline.ts";
import type { Loop } from "../loop/loop.ts";
import type { Vector } from "../math/vec.ts";
import type { Store } from "../store/contract.ts";
import type { Schema } from "../store/schema.ts";

/** What the panels need of a game. The handle from `startGame` has it all. */
export interface Inspected<G = Schema> {
  readonly store: Store<G>;
  readonly loop: Loop;
  /** With these, the inspector picks entities by a click. */
  readonly canvas?: HTMLElement;
  entityAt?(this: void, client: Vector): string | undefined;
}

/** A tool that is on the page. */
export interface Panel {
  /** Settles when it is on the page. */
  readonly ready: Promise<void>;
  destroy(this: void): void;
}

/** The second argument of `addTimeBar`. */
export interface TimeBarOptions extends TimelineOptions, SaveOptions {
  /** Where to add it. The default is the end of the body. */
  container?: HTMLElement;
  /** A key code. Holding that key rewinds play. */
  rewindKey?: string;
}

/** Adds a bar to pause, step, scrub, record, play back, save, load and inspect a game. */
export function addTimeBar<G>(
  game: Inspected<G>,
  options: TimeBarOptions = {},
): Panel & { timeline: Timeline } {
  checkOptions("addTimeBar", options, [
    "container",
    "rewindKey",
    "ticks",
    "maxBytes",
    "version",
    "migrations",
  ]);
  const timeline = createTimeline(game.store, { ticks: options.ticks, maxBytes: options.maxBytes });
  const panel = openPanel(options.container, async (element, signal) => {
    // It stays in view below a game that is as tall as the window.
    element.style.cssText = "position:sticky;bottom:0;z-index:1";
    const { showTimeBar } = await import("./time-bar/show.ts");
    if (!signal.aborted)
      showTimeBar(game as Inspected<unknown>, timeline, options, element, signal);
  });
  return { ...panel, timeline, destroy: () => (timeline.stop(), panel.destroy()) };
}

/** Opens the inspector, which the time bar also does. It is not even loaded until then. */
export function openInspector<G>(
  game: Inspected<G>,
  options: { container?: HTMLElement } = {},
): Panel {
  checkOptions("openInspector", options, ["container"]);
  const panel: Panel = openPanel(options.container, async (element, signal) => {
    const { showInspector } = await import("./inspector/show.ts");
    if (!signal.aborted) showInspector(game as Inspected<unknown>, element, signal, panel.destroy);
  });
  return panel;
}

/** The panels load on demand, so that the rest of this entry needs no lit-html and no DOM. */
function openPanel(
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
