import { createStore, type ViewApi } from "escapement";
import { form, html, mount, type Form, type TemplateResult } from "escapement/web";
import { numberField, validator } from "../shared/settings-form.ts";

type Settings = Record<string, { label: string; initial: number; min: number; max: number }>;

/** Shows a field for each setting, and calls `onChange` with each valid new value. */
export function showPanel(
  settings: Settings,
  { values, notice }: { values: Record<string, number>; notice: string },
  onChange: (name: string, value: number) => void,
  element: HTMLElement,
): void {
  const render = (panel: Form & { id: string }, api: ViewApi): TemplateResult =>
    html`<section class="card" aria-label="Settings">
      ${Object.entries(settings).map(([name, setting]) => numberField(panel, name, setting, name === "seed" ? "number" : "range", api))}
      <p class="notice" role="status">${notice}</p>
    </section>`;
  const store = createStore({
    types: { panel: [form, { validate: validator(settings), render }] },
    entities: { panel: { type: "panel", initialValues: values } },
  });
  store.on("fieldChange", ({ path, value }) => {
    if (!store.getEntity("panel").errors[path]) onChange(path, value);
  });
  mount(store, (api) => api.render("panel"), element);
}
