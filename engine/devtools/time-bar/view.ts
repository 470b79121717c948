import { html, type TemplateResult } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { styles } from "../styles.ts";

/** The bar's own state. It is in a store of its own, so that it does not rewind with the game. */
export interface Bar {
  isPaused: boolean;
  tick: number;
  first: number;
  last: number;
  isRecording: boolean;
  hasRecording: boolean;
  message: string;
}

export type Command =
  "toggle" | "step" | "seek" | "record" | "download" | "open" | "save" | "load" | "inspect";

export function barView(
  bar: Bar,
  send: (command: Command, argument?: unknown) => void,
): TemplateResult {
  const button = (label: string, command: Command, disabled = false): TemplateResult =>
    html`<button type="button" ?disabled=${disabled} @click=${() => send(command)}>
      ${label}
    </button>`;

  /** After a click the keys go back to the game. Someone who came by keyboard keeps the focus. */
  function releaseFocus(): void {
    setTimeout(() => {
      const focused = document.activeElement as HTMLElement | null;
      if (focused?.closest(".esc-time-bar")) focused.blur();
    });
  }

  function onFile({ target }: { target: HTMLInputElement }): void {
    if (target.files?.[0]) send("open", target.files[0]);
    target.value = "";
  }

  return html`${styles}
    <section class="esc-tool esc-time-bar" aria-label="Time bar" @pointerup=${releaseFocus}>
      ${button(bar.isPaused ? "Play" : "Pause", "toggle")} ${button("Step", "step")}
      <input
        type="range"
        aria-label="Tick"
        min=${bar.first}
        max=${bar.last}
        .value=${live(String(bar.tick))}
        @pointerdown=${() => send("seek", bar.tick)}
        @input=${({ target }: { target: HTMLInputElement }) => send("seek", target.valueAsNumber)}
      />
      <span>${bar.tick}</span>
      ${button(bar.isRecording ? "Stop recording" : "Record", "record")}
      ${button("Download", "download", !bar.hasRecording)}
      <button
        type="button"
        @click=${({ target }: { target: HTMLElement }) => (target.nextElementSibling as HTMLElement).click()}
      >
        Open
      </button>
      <input type="file" accept=".json,application/json" hidden @change=${onFile} />
      ${button("Save", "save")} ${button("Load", "load")} ${button("Inspect", "inspect")}
      <p role="status">${bar.message}</p>
    </section>`;
}
