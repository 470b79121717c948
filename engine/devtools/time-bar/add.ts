import { checkOptions } from "../../data/describe.ts";
import { createTimeline, type Timeline } from "../../history/timeline.ts";
import { openPanel, type Inspected, type Panel } from "../panel.ts";
import type { TimeBarOptions } from "./options.ts";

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
    const { showTimeBar } = await import("./show.ts");
    if (!signal.aborted) {
      showTimeBar(game as Inspected<unknown>, timeline, options, element, signal);
    }
  });
  return {
    ...panel,
    timeline,
    destroy() {
      timeline.stop();
      panel.destroy();
    },
  };
}
