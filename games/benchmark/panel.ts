import { createStore, type Store, type ViewApi } from "escapement";
import {
  form,
  html,
  nothing,
  select,
  styleMap,
  table,
  type Form,
  type TableColumn,
  type TemplateResult,
} from "escapement/web";
import "escapement/web/base.css";
import "escapement/web/theme.css";
import { numberField, validator } from "../shared/settings-form.ts";
import { PARTS } from "./meters.ts";
import { MODES, MODE_NAMES } from "./modes.ts";
import type { Result, Setup } from "./rig.ts";
import { totalOf } from "./samples.ts";

export const SETTINGS = {
  mode: { label: "Mode", initial: "objects", choices: MODE_NAMES },
  count: { label: "Entities", initial: 5000, min: 1, max: 1_000_000 },
  moving: { label: "Share that moves %", initial: 100, min: 0, max: 100 },
};

export interface Status {
  live?: Result;
  notice: string;
  isBusy: boolean;
}

type Row = Result & { id: number; label: string; total: number };

const ms = (value = 0): string => `${value.toFixed(2)} ms`;

function sceneView(scene: Form & { id: string }, api: ViewApi): TemplateResult {
  const { notice, isBusy }: Status = api.getEntity("status");
  const button = (label: string, event: string, disabled: boolean): TemplateResult =>
    html`<button ?disabled=${disabled} @click=${() => api.notify(event)}>${label}</button>`;
  return html`<section class="card">
    <h2>Scene</h2>
    <div class="field">Mode ${api.render("mode")}</div>
    ${numberField(scene, "count", SETTINGS.count, "number", api)}
    ${numberField(scene, "moving", SETTINGS.moving, "range", api)}
    <div class="row">
      ${button("Compare", "compare", isBusy)} ${button("Find the limit", "findLimit", isBusy)}
      ${button("Stop", "stop", !isBusy)} ${button("Download JSON", "download", false)}
    </div>
    <p class="notice" role="status">${notice}</p>
  </section>`;
}

function statusView({ live }: Status): TemplateResult {
  const figure = (
    id: keyof Result,
    label: string,
    value: unknown = live?.[id] ?? 0,
  ): TemplateResult =>
    html`<dt>${label}</dt>
      <dd id=${id}>${value}</dd>`;
  return html`<section class="card">
    <h2>Per frame</h2>
    <dl>
      ${PARTS.map(({ key, label }) => figure(key, label, ms(live?.[key])))}
      ${(["p50", "p95", "p99"] as const).map((key) => figure(key, `All three, ${key}`, ms(live?.[key])))}
      ${figure("rerenders", "Re-renders")} ${figure("culled", "Views culled")}
      ${figure("subscriberCalls", "Subscriber calls")} ${figure("frames", "Frames measured")}
      ${figure("dropped", "Frames dropped")}
    </dl>
  </section>`;
}

/** The time is a bar, split like the chart, against the slowest result. */
function renderCell(row: Row, { id }: TableColumn, api: ViewApi): unknown {
  if (id !== "total") return undefined;
  const longest = Math.max(...api.getEntity("results").data.map(totalOf));
  const part = ({ key }: (typeof PARTS)[number]): TemplateResult =>
    html`<i class=${key} style=${styleMap({ width: `${(100 * row[key]) / longest}%` })}></i>`;
  return html`${ms(row.total)}<span class="bars">${PARTS.map(part)}</span>`;
}

export const controlsView = (api: ViewApi): unknown => [api.render("scene"), api.render("status")];
export const resultsView = (api: ViewApi): unknown =>
  api.getEntity("results").data.length > 0 ? api.render("results") : nothing;

export function createPanel({ mode, ...scene }: Setup, notice: string): Store {
  const titles = { label: "Mode", count: "Dots", rerenders: "Re-renders", total: "Time per frame" };
  return createStore({
    types: {
      select,
      scene: [form, { validate: validator(SETTINGS), render: sceneView }],
      status: { report: (status, change) => Object.assign(status, change), render: statusView },
      results: [
        table,
        {
          renderCell,
          measured: ({ data }, result: Result) =>
            data.push({
              ...result,
              id: data.length,
              label: MODES[result.mode].label,
              total: totalOf(result),
            }),
        },
      ],
    },
    entities: {
      mode: {
        type: "select",
        label: "Mode",
        selectedValue: mode,
        options: MODE_NAMES.map((value) => ({ value, label: MODES[value].label })),
      },
      scene: { type: "scene", initialValues: scene },
      status: { type: "status", notice, isBusy: false },
      results: {
        type: "results",
        caption: "Results",
        columns: Object.entries(titles).map(([id, title]) => ({ id, title })),
      },
    },
  });
}
