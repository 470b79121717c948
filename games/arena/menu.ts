import { createStore, type Store, type ViewApi } from "escapement";
import { createSaveSlot, type GameAudio } from "escapement/browser";
import { form, html, mount, nothing, table, type TemplateResult } from "escapement/web";
import "escapement/web/base.css";
import "escapement/web/theme.css";
import { keepSaved } from "../shared/keep-saved.ts";
import { numberField } from "../shared/settings-form.ts";
import type { Arena } from "./schema.ts";

const MAX_SCORES = 20;

function settingsView(settings: Parameters<typeof numberField>[0], api: ViewApi): TemplateResult {
  const { pilot, muted } = settings.values!;
  const change = (path: string, value: unknown): void => api.notify("fieldChange", { path, value });
  return html`<div class="card">
    <label class="field"
      >Pilot
      <input
        type="text"
        maxlength="16"
        .value=${pilot}
        @input=${({ target }: { target: HTMLInputElement }) => change("pilot", target.value)}
      />
    </label>
    ${numberField(settings, "volume", { label: "Volume", min: 0, max: 100 }, "range", api)}
    <label
      ><input type="checkbox" .checked=${muted} @change=${() => change("muted", !muted)} />
      Mute</label
    >
  </div>`;
}

function menuView({ isShown, tab }: { isShown: boolean; tab: string }, api: ViewApi): unknown {
  const tabButton = (id: string, label: string): TemplateResult =>
    html`<button aria-expanded=${tab === id} @click=${() => api.notify("tabToggle", id)}>
      ${label}
    </button>`;
  if (!isShown) return nothing;
  return html`<nav class="menu" aria-label="Menu">
    ${api.render(tab)}
    <div class="row">
      <button @click=${() => api.notify("play")}>Play</button
      >${tabButton("settings", "Settings")}${tabButton("scores", "Scores")}
    </div>
  </nav>`;
}

/** The menu has a store of its own, so that settings and scores do not rewind with the game. */
export function showMenu(
  game: Store<Arena>,
  audio: Pick<GameAudio, "volume" | "muted">,
  element: HTMLElement,
): void {
  const menu = createStore({
    types: {
      menu: {
        show: (state, isShown) => Object.assign(state, { isShown, tab: "" }),
        tabToggle(state, tab) {
          state.tab = state.tab === tab ? "" : tab;
        },
        render: menuView,
      },
      settings: [form, { render: settingsView }],
      scores: [
        table,
        {
          gameOver(scores, { id, score, wave }, api) {
            // A game that is rewound and lost again replaces its own entry.
            const others = scores.data.filter((row: { id: string }) => row.id !== id);
            const rows = [
              ...others,
              { id, pilot: api.getEntity("settings").values.pilot, score, wave },
            ];
            scores.data = rows.sort((a, b) => b.score - a.score).slice(0, MAX_SCORES);
          },
        },
      ],
    },
    entities: {
      menu: { type: "menu", isShown: true, tab: "" },
      settings: { type: "settings", initialValues: { pilot: "You", volume: 70, muted: false } },
      scores: {
        type: "scores",
        caption: "Best games",
        columns: [
          { id: "pilot", title: "Pilot" },
          { id: "score", title: "Score" },
          { id: "wave", title: "Wave" },
        ],
        pageSize: 5,
      },
    },
  });
  keepSaved(createSaveSlot(menu, "arena-menu"));

  function applySettings(): void {
    const { volume, muted } = menu.getEntity("settings").values;
    Object.assign(audio, { volume: volume / 100, muted });
  }
  const followScene = (): void => menu.notify("show", game.getEntity("scene").name !== "level");
  let round = "";

  menu.watch("settings.values", applySettings);
  menu.on("play", () => game.notify("scene", "level"));
  game.watch("scene.name", followScene);
  game.on("scene", (name) => {
    const { score, wave } = game.getEntity("tally");
    if (name === "level") round = String(Date.now());
    if (name === "over") menu.notify("gameOver", { id: round, score, wave });
  });
  applySettings();
  followScene();
  mount(menu, (api) => api.render("menu"), element);
}
