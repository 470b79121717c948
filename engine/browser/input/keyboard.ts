import type { Levels } from "./sources.ts";

/** What every device needs from the input that it feeds. */
export interface Wiring {
  readonly levels: Levels;
  readonly bound: ReadonlySet<string>;
  readonly signal: AbortSignal;
  /** Call at each edge, so that a tap between two ticks is not lost. */
  changed(this: void): void;
}

const MODIFIER = /^(Shift|Control|Alt|Meta)/;

export function listenToKeyboard({ levels, bound, signal, changed }: Wiring): void {
  const held = new Set<string>();
  const isBound = (key: string): boolean => bound.has(`${key}Left`) || bound.has(`${key}Right`);

  function onKeyDown(event: KeyboardEvent): void {
    if (!bound.has(event.code) || belongsToPage(event)) return;
    const isShortcut =
      event.metaKey || (event.ctrlKey && !isBound("Control")) || (event.altKey && !isBound("Alt"));
    if (isShortcut && !MODIFIER.test(event.code)) return;
    event.preventDefault();
    held.add(event.code);
    levels.set(event.code, 1);
    changed();
  }

  function onKeyUp(event: KeyboardEvent): void {
    // macOS sends no keyup for the keys that were let go while Cmd was down.
    for (const code of event.code.startsWith("Meta") ? held : [event.code]) {
      held.delete(code);
      levels.delete(code);
    }
    changed();
  }

  addEventListener("keydown", onKeyDown, { signal });
  // Capturing, so that nothing on the page can swallow a release.
  addEventListener("keyup", onKeyUp, { signal, capture: true });
}

/** Typing in a field, or working a button or a link by keyboard. */
export function belongsToPage(event: KeyboardEvent): boolean {
  const target = event.composedPath()[0];
  if (event.defaultPrevented && target !== document.body) return true;
  if (!(target instanceof HTMLElement)) return false;
  if (target.isContentEditable || target.matches("input, textarea, select")) return true;
  if (event.code === "Enter") return target.matches("button, summary, a[href]");
  return event.code === "Space" && target.matches("button, summary");
}
