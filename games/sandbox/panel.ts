import type { Game } from "escapement/browser";
import { html, render } from "lit-html";
import { parseSetting, writeSettings, type Values } from "../shared/url-settings.ts";
import { DIALS, type Sandbox } from "./game.ts";

export const SETTINGS = {
  ...DIALS,
  speed: { label: "Speed %", initial: 100, min: 5, max: 200 },
  seed: { label: "Seed", initial: 1, min: 0, max: 999_999 },
};

type Name = keyof typeof SETTINGS;

export function showPanel(
  { store, loop }: Game<Sandbox>,
  values: Values<typeof SETTINGS>,
  notice: string,
  element: HTMLElement,
): void {
  function change(name: Name, given: string): void {
    values[name] = Number(parseSetting(SETTINGS[name], given) ?? values[name]);
    writeSettings(values);
    if (name === "speed") loop.timeScale = values.speed / 100;
    else if (name === "seed") setTimeout(() => location.reload(), 200);
    else store.notify("dial", { [name]: values[name] });
  }
  const field = (name: Name) =>
    html`<label class="field"
      ><span>${SETTINGS[name].label} <b>${values[name]}</b></span>
      <input
        type=${name === "seed" ? "number" : "range"}
        min=${SETTINGS[name].min}
        max=${SETTINGS[name].max}
        .value=${String(values[name])}
        @input=${(event: { target: HTMLInputElement }) => (change(name, event.target.value), paint())}
    /></label>`;
  function paint(): void {
    render(
      html`<section class="card">
        ${(Object.keys(SETTINGS) as Name[]).map(field)}
        <div class="row">
          <button @click=${() => (loop.paused ? loop.resume() : loop.pause(), paint())}>
            ${loop.paused ? "Play" : "Pause"}
          </button>
          <button @click=${() => (loop.step(), paint())}>Step</button>
        </div>
        <p class="notice" role="status">${notice}</p>
      </section>`,
      element,
    );
  }
  paint();
}
