import { html, type TemplateResult } from "lit-html";
import { PARTS } from "./meters.ts";
import { MODES, MODE_NAMES } from "./modes.ts";
import type { Result, Setup } from "./rig.ts";
import { totalOf } from "./samples.ts";

export interface PanelState {
  setup: Setup;
  live: Result | undefined;
  results: Result[];
  notice: string;
  isBusy: boolean;
}

export interface PanelActions {
  change(this: void, name: keyof Setup, value: string): void;
  compare(this: void): void;
  findLimit(this: void): void;
  stop(this: void): void;
  download(this: void): void;
}

const ms = (value = 0): string => `${value.toFixed(2)} ms`;

export function controlsView(
  { setup, live, notice, isBusy }: PanelState,
  actions: PanelActions,
): TemplateResult {
  const onChange = ({ target }: { target: HTMLInputElement }): void =>
    actions.change(target.name as keyof Setup, target.value);
  const figure = (
    id: keyof Result,
    label: string,
    value: unknown = live?.[id] ?? 0,
  ): TemplateResult =>
    html`<dt>${label}</dt>
      <dd id=${id}>${value}</dd>`;
  return html`
    <section class="card" @change=${onChange}>
      <h2>Scene</h2>
      <label class="field"
        >Mode
        <select name="mode">
          ${MODE_NAMES.map((name) => html`<option value=${name} ?selected=${name === setup.mode}>${MODES[name].label}</option>`)}
        </select>
      </label>
      <label class="field"
        >Entities <input name="count" type="number" min="1" .value=${String(setup.count)}
      /></label>
      <label class="field"
        ><span>Share that moves <b>${setup.moving}%</b></span>
        <input name="moving" type="range" min="0" max="100" .value=${String(setup.moving)} />
      </label>
      <div class="row">
        <button ?disabled=${isBusy} @click=${actions.compare}>Compare</button>
        <button ?disabled=${isBusy} @click=${actions.findLimit}>Find the limit</button>
        <button ?disabled=${!isBusy} @click=${actions.stop}>Stop</button>
        <button @click=${actions.download}>Download JSON</button>
      </div>
      <p class="notice" role="status">${notice}</p>
    </section>
    <section class="card">
      <h2>Per frame</h2>
      <dl>
        ${PARTS.map(({ key, label }) => figure(key, label, ms(live?.[key])))}
        ${(["p50", "p95", "p99"] as const).map((key) => figure(key, `All three, ${key}`, ms(live?.[key])))}
        ${figure("rerenders", "Re-renders")} ${figure("subscriberCalls", "Subscriber calls")}
        ${figure("frames", "Frames measured")} ${figure("dropped", "Frames dropped")}
      </dl>
    </section>
  `;
}

export function resultsView({ results }: PanelState): TemplateResult | undefined {
  if (results.length === 0) return undefined;
  const longest = Math.max(...results.map(totalOf));
  const row = (result: Result): TemplateResult => html`
    <li>
      <span>${MODES[result.mode].label}, ${result.count}</span>
      <span class="bars"
        >${PARTS.map(({ key }) => html`<i class=${key} style="width:${(100 * result[key]) / longest}%"></i>`)}</span
      >
      <b>${ms(totalOf(result))}</b>
    </li>
  `;
  return html`<section class="card">
    <h2>Results</h2>
    <ol id="results">
      ${results.map(row)}
    </ol>
  </section>`;
}
