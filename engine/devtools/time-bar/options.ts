import type { SaveOptions } from "../../history/save.ts";
import type { TimelineOptions } from "../../history/timeline.ts";

/** The second argument of `addTimeBar`. */
export interface TimeBarOptions extends TimelineOptions, SaveOptions {
  /** Where to add it. The default is the end of the body. */
  container?: HTMLElement;
  /** A key code. Holding that key rewinds play. */
  rewindKey?: string;
}
