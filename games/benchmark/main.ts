import { mount } from "escapement/web";
import { element } from "../shared/tools.ts";
import { readSettings, writeSettings } from "../shared/url-settings.ts";
import { compare, findLimit } from "./experiments.ts";
import { createPanels, drawChart } from "./meters.ts";
import { SETTINGS, controlsView, createPanel, resultsView, type Status } from "./panel.ts";
import { Rig, type Setup } from "./rig.ts";
import "./benchmark.css";

const given = readSettings(SETTINGS, location.search);
const panel = createPanel(given.values, given.notice);
const report = (change: Partial<Status>): void => panel.notify("report", change);
const rig = new Rig(element("stage"), createPanels(element("panels")), (notice) =>
  report({ notice }),
);
let setup: Setup = given.values;
let experiment = new AbortController();

function restart(): void {
  const { values, isValid } = panel.getEntity("scene");
  if (!isValid) return;
  setup = { ...values, mode: panel.getEntity("mode").selectedValue };
  experiment.abort();
  report({ notice: "" });
  void writeSettings({ ...setup });
  void rig.start(setup);
}

async function run(plan: typeof compare): Promise<void> {
  experiment = new AbortController();
  const { signal } = experiment;
  panel.notify("dataChange", []);
  report({ isBusy: true, notice: "Measuring…" });
  const notice = await plan(setup, async (each) => {
    const result = await rig.measure(each, signal);
    panel.notify("measured", result);
    return result;
  }).catch((error: Error) => (signal.aborted ? "Stopped." : error.message));
  await rig.start(setup);
  report({ isBusy: false, notice });
}

function download(): void {
  const results = panel.getEntity("results").data;
  const file = {
    browser: navigator.userAgent,
    renderer: rig.renderer(),
    live: rig.result(),
    results,
  };
  const href = `data:application/json,${encodeURIComponent(JSON.stringify(file, null, 2))}`;
  Object.assign(document.createElement("a"), { href, download: "benchmark.json" }).click();
}

panel.watch("scene.values", restart);
panel.watch("mode.selectedValue", restart);
panel.on("compare", () => run(compare));
panel.on("findLimit", () => run(findLimit));
panel.on("stop", () => experiment.abort());
panel.on("download", download);
mount(panel, controlsView, element("controls"));
mount(panel, resultsView, element("outcome"));

// React loads only when its part of the page is opened.
element("react").addEventListener(
  "toggle",
  async () => (await import("./todos/main.tsx")).showTodos(element("todos")),
  { once: true },
);

void rig.start(setup);
setInterval(() => {
  report({ live: rig.result() });
  drawChart(element("chart") as HTMLCanvasElement, rig.samples);
}, 200);
