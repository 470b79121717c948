import { createStore } from "escapement";
import { createAudio, startGame } from "escapement/browser";
import { addTimeBar } from "escapement/devtools";
import { multiplayerMiddleware, onConfirmed } from "escapement/multiplayer";
import { element, expose, swapIn } from "../shared/tools.ts";
import { BANNER, banner } from "./banner.ts";
import { SCREEN, game, type Duel } from "./game.ts";
import { showStatus } from "./status.ts";
import { views } from "./views.ts";

/** `npm start` sets this. A build has a server only if VITE_SERVER_URL names one. */
const serverUrl = import.meta.env.VITE_SERVER_URL as string | undefined;

/** The room is in the address, so the page's link is the invitation. With `?match`, the server picks one. */
function chooseRoom(): { room: string; quickMatch?: true } {
  const url = new URL(location.href);
  if (url.searchParams.has("match")) return { room: "duel", quickMatch: true };
  if (!/^[\w-]{1,64}$/.test(url.searchParams.get("room") ?? "")) {
    url.searchParams.set("room", Math.random().toString(36).slice(2, 10));
    history.replaceState(null, "", url);
  }
  return { room: `duel/${url.searchParams.get("room")}` };
}

let isAlone = false;
const online = serverUrl
  ? multiplayerMiddleware({
      serverUrl,
      ...chooseRoom(),
      rememberSeat: true,
      blacklist: ["proclaim"],
    })
  : undefined;
const store = createStore<Duel>({
  ...game,
  types: { ...game.types, banner },
  entities: { ...game.entities, banner: BANNER },
  middlewares: online ? [online] : [],
  onError,
});
onConfirmed(store, "won", (seat) => store.notify("proclaim", seat));

/** With no room, the same rules run alone. */
function playAlone(): void {
  isAlone = true;
  online?.connection.stop();
  store.reset();
  store.notify("join", "1");
}

function onError(error: unknown): void {
  console.warn(error);
  if (!isAlone && /refused|closed/.test(online!.connection.state)) playAlone();
}

if (!online) playAlone();
const running = startGame(store, {
  ...SCREEN,
  container: element("game"),
  views,
  rollbackGlide: 0.2,
  input: {
    moveX: ["-KeyA", "KeyD", "-ArrowLeft", "ArrowRight", "LeftStickX", "TouchLeftX"],
    moveY: ["-KeyW", "KeyS", "-ArrowUp", "ArrowDown", "LeftStickY", "TouchLeftY"],
    fire: ["Space", "MouseLeft", "GamepadA", "TouchRight"],
  },
});

const audio = createAudio({
  fired: {
    duration: 0.1,
    wave: (time) => Math.sin(time * (5000 - 16_000 * time)) * (0.1 - time) * 1.5,
  },
  scored: { duration: 0.4, wave: (time) => Math.sin(time * (900 - 800 * time)) * (0.4 - time) },
});
for (const name of ["fired", "scored"] as const) store.on(name, () => audio.play(name));

showStatus(store, online?.connection, element("status"));
addTimeBar(running);
expose({ ...running, connection: online?.connection });
import.meta.hot?.accept("./views.ts", (edited) => swapIn(running, [edited]));
