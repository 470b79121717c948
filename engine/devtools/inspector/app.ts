import { html, type TemplateResult } from "lit-html";
import { ref } from "lit-html/directives/ref.js";
import { createStore, type Store, type ViewApi } from "../../store/index.ts";
import { list } from "../../web/list.ts";
import { repeat } from "../../web/repeat.ts";
import { table } from "../../web/table/table.ts";
import { styles } from "../styles.ts";
import type { Field } from "./fields.ts";

export interface InspectorState {
  search: string;
  chosen: string;
  isPicking: boolean;
  canPick: boolean;
  isDrawing: boolean;
  canDraw: boolean;
  fields: Field[];
  log: string[];
  message: string;
}

type Typed = { target: HTMLInputElement };

function fieldView({ path, text, isEditable }: Field, api: ViewApi): TemplateResult {
  // A live value never overwrites what is being typed.
  function show(input: Element | undefined): void {
    if (input && input !== document.activeElement) (input as HTMLInputElement).value = text;
  }
  return html`<label
    >${path.join(".")}<input
      type="text"
      ?readonly=${!isEditable}
      ${ref(show)}
      @change=${({ target }: Typed) => api.notify("edit", { path, text: target.value })}
  /></label>`;
}

function panelView(
  { chosen, isPicking, canPick, isDrawing, canDraw, fields, log, message }: InspectorState,
  api: ViewApi,
): TemplateResult {
  const change = (fields: Partial<InspectorState>): void => api.notify("change", fields);
  function onKeyDown({ key }: KeyboardEvent): void {
    if (key === "Escape") api.notify("dismiss");
  }
  return html`${styles}
    <aside class="esc-tool esc-inspector" aria-label="Inspector" @keydown=${onKeyDown}>
      <header>
        <h2>Inspector</h2>
        <button
          type="button"
          aria-pressed=${isPicking}
          ?disabled=${!canPick}
          @click=${() => change({ isPicking: !isPicking })}
        >
          Pick
        </button>
        <button
          type="button"
          aria-pressed=${isDrawing}
          ?disabled=${!canDraw}
          @click=${() => change({ isDrawing: !isDrawing })}
        >
          Colliders
        </button>
        <button type="button" @click=${() => api.notify("dismiss")}>Close</button>
      </header>
      <input
        type="search"
        aria-label="Find an entity"
        placeholder="Find by id or type"
        @input=${({ target }: Typed) => change({ search: target.value })}
      />
      ${api.render("entities")}
      <h3>${chosen ? `Fields of ${chosen}` : "Choose an entity"}</h3>
      ${repeat(
        fields,
        ({ path }) => JSON.stringify([chosen, path]),
        (field) => fieldView(field, api),
      )}
      <p role="status">${message}</p>
      <h3>Time</h3>
      ${api.render("times")}
      <h3>Events</h3>
      <ol>
        ${log.map((line) => html`<li>${line}</li>`)}
      </ol>
    </aside>`;
}

function entityView([id, type]: [string, string], _: number, api: ViewApi): TemplateResult {
  return html`<button
    type="button"
    aria-pressed=${api.getEntity("panel").chosen === id}
    @click=${() => api.notify("change", { chosen: id })}
  >
    ${id} (${type})
  </button>`;
}

/** The inspector's own store, which does not rewind with the game. */
export function createInspectorStore(canPick: boolean, canDraw: boolean): Store {
  const panel: InspectorState = {
    search: "",
    chosen: "",
    isPicking: false,
    canPick,
    isDrawing: false,
    canDraw,
    fields: [],
    log: [],
    message: "",
  };
  return createStore({
    types: {
      panel: { change: (state, change) => Object.assign(state, change), render: panelView },
      entities: [list, { renderItem: entityView }],
      table,
    },
    entities: {
      panel: { type: "panel", ...panel },
      entities: {
        type: "entities",
        items: [],
        label: "Entities",
        itemHeight: 26,
        viewportHeight: 130,
      },
      times: {
        type: "table",
        columns: [
          { id: "id", title: "Type or system" },
          { id: "time", title: "ms per update" },
        ],
        sort: { columnId: "time", direction: "descending" },
        pageSize: 6,
      },
    },
  });
}
