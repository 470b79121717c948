import { render } from "lit-html";
import { parseSetting, readSettings, ruleOf, writeSettings } from "../shared/url-settings.ts";
import { compare, findLimit } from "./experiments.ts";
import { createPanels, drawChart } from "./meters.ts";
import { MODE_NAMES } from "./modes.ts";
import { controlsView, resultsView, type PanelActions, type PanelState } from "./panel.ts";
import { Rig } from "./rig.ts";
import "./benchmark.css";

const SETTINGS = {
  mode: { label: "Mode", initial: "objects", choices: MODE_NAMES },
  count: { label: "Entities", initial: 5000, min: 1, max: 1_000_000 },
  moving: { label: "Share that moves", initial: 100, min: 0, max: 100 },
};

const element = (id: string): HTMLElement => document.getElementById(id)!;
const { values, notice } = readSettings(SETTINGS, location.search);
const state: PanelState = { setup: values, live: undefined, results: [], notice, isBusy: false };
const rig = new Rig(element("stage"), createPanels(element("panels")), (notice) =>
  show({ notice }),
);
let experiment = new AbortController();

const actions: PanelActions = {
  change(name, given) {
    const value = parseSetting(SETTINGS[name], given);
    if (value === undefined) return show({ notice: `For ${name}, ${ruleOf(SETTINGS[name])}.` });
    experiment.abort();
    show({ setup: { ...state.setup, [name]: value }, notice: "" });
    writeSettings({ ...state.setup });
    void rig.start(state.setup);
  },
  compare: () => void run(compare),
  findLimit: () => void run(findLimit),
  stop: () => experiment.abort(),
  download() {
    const { userAgent: browser } = navigator;
    const report = {
      browser,
      renderer: rig.renderer(),
      live: rig.result(),
      results: state.results,
    };
    const href = `data:application/json,${encodeURIComponent(JSON.stringify(report, null, 2))}`;
    Object.assign(document.createElement("a"), { href, download: "benchmark.json" }).click();
  },
};

async function run(plan: typeof compare): Promise<void> {
  const { signal } = (experiment = new AbortController());
  show({ results: [], isBusy: true, notice: "Measuring…" });
  const notice = await plan(state.setup, async (setup) => {
    const result = await rig.measure(setup, signal);
    show({ results: [...state.results, result] });
    return result;
  }).catch((error: Error) => (signal.aborted ? "Stopped." : error.message));
  await rig.start(state.setup);
  show({ isBusy: false, notice });
}

function show(change: Partial<PanelState>): void {
  Object.assign(state, change);
  render(controlsView(state, actions), element("controls"));
  render(resultsView(state), element("outcome"));
}

show({});
void rig.start(state.setup);
setInterval(() => {
  show({ live: rig.result() });
  drawChart(element("chart") as HTMLCanvasElement, rig.samples);
}, 200);
