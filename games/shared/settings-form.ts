import type { ViewApi } from "escapement";
import { getFieldError, getFieldValue, html, type Form, type TemplateResult } from "escapement/web";
import { parseSetting, ruleOf, type Setting } from "./url-settings.ts";

/** A `validate` for a form whose fields are these settings. */
export function validator(
  settings: Record<string, Setting>,
): (values: Record<string, unknown>) => object {
  const errorIn = (name: string, value: unknown): string =>
    parseSetting(settings[name], String(value)) === undefined
      ? `Please ${ruleOf(settings[name])}.`
      : "";
  return (values) =>
    Object.fromEntries(Object.keys(values).map((name) => [name, errorIn(name, values[name])]));
}

/** A slider, which acts as it moves, or a number field, which acts when it is left. */
export function numberField(
  form: Form & { id: string },
  name: string,
  { label, min, max }: { label: string; min: number; max: number },
  type: "range" | "number",
  api: ViewApi,
): TemplateResult {
  const [value, error] = [getFieldValue(form, name), getFieldError(form, name)];
  function onEdit({ type: when, target }: { type: string; target: HTMLInputElement }): void {
    if (when !== (type === "range" ? "input" : "change")) return;
    api.notify(`#${form.id}:fieldChange`, { path: name, value: target.valueAsNumber });
  }
  return html`<label class="field">
    <span>${label} ${type === "range" ? html`<b aria-hidden="true">${value}</b>` : ""}</span>
    <input
      type=${type}
      min=${min}
      max=${max}
      aria-invalid=${Boolean(error)}
      .value=${String(value)}
      @input=${onEdit}
      @change=${onEdit}
    />
    ${error ? html`<span class="notice" role="alert">${error}</span>` : ""}
  </label>`;
}
