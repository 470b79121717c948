import { createStore, type Store, type ViewApi } from "escapement";
import type { Connection } from "escapement/multiplayer";
import { form, html, mount, nothing, type TemplateResult } from "escapement/web";
import { numberField } from "../shared/settings-form.ts";
import { COLOURS, type Duel } from "./game.ts";

const DELAY = { label: "Added delay, ms", min: 0, max: 400 };
const WORDS = {
  connecting: "Connecting…",
  offline: "The connection is lost. Trying again…",
  refused: "The room refused us, so you are playing the bot.",
  closed: "The room has closed, so you are playing the bot.",
};

function describe(game: Store<Duel>, connection: Connection | undefined): string {
  if (!connection) return "There is no server here, so you are playing the bot.";
  if (connection.state !== "online") return WORDS[connection.state];
  const ship = game.getEntity(`ship:${connection.player}`);
  const colour = ship?.type === "ship" ? COLOURS[ship.seat] : "joining";
  return `Online. You are ${colour}. Round trip ${connection.delay} ms, ${connection.rollbacks} rollbacks.`;
}

function linkTo(connection: Connection | undefined): string {
  const instance = connection?.room.split("/")[1];
  return instance ? new URL(`?room=${instance}`, location.href).href : "";
}

/** Gives up the seat here first, so that nobody waits for it. */
function findMatch(connection: Connection): void {
  connection.stop();
  location.assign("?match");
}

/** Shows how the connection is doing, the link to share, and the slider that slows the network. */
export function showStatus(
  game: Store<Duel>,
  connection: Connection | undefined,
  element: HTMLElement,
): void {
  const read = () => ({ line: describe(game, connection), link: linkTo(connection) });
  const render = (
    status: Parameters<typeof numberField>[0] & { line: string; link: string },
    api: ViewApi,
  ): TemplateResult =>
    html` <p id="connection">${status.line}</p>
      ${
        connection
          ? html`<label class="field"
                >Link to share
                <input
                  type="text"
                  readonly
                  .value=${status.link}
                  @focus=${(event: { target: HTMLInputElement }) => event.target.select()}
              /></label>
              ${numberField(status, "delay", DELAY, "range", api)}
              <button type="button" @click=${() => findMatch(connection)}>Find a match</button>`
          : nothing
      }`;
  const store = createStore({
    types: {
      status: [
        form,
        {
          say(status, readings) {
            Object.assign(status, readings);
          },
          render,
        },
      ],
    },
    entities: {
      status: { type: "status", initialValues: { delay: 0 }, ...read() },
    },
  });
  store.on("fieldChange", ({ value }) => {
    connection!.addedDelay = value;
  });
  // The keys go back to the game once the slider is let go.
  element.addEventListener("pointerup", ({ target }) => {
    const input = target as HTMLInputElement;
    if (input.type === "range") input.blur();
  });
  setInterval(() => store.notify("say", read()), 250);
  mount(store, (api) => api.render("status"), element);
}
