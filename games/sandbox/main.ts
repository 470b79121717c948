import { createStore } from "escapement";
import { startGame } from "escapement/browser";
import { addTimeBar } from "escapement/devtools";
import { element, expose, swapIn } from "../shared/tools.ts";
import { readSettings, writeSettings } from "../shared/url-settings.ts";
import { DIALS, SCREEN, createGame, type Sandbox } from "./game.ts";
import { showPanel } from "./panel.ts";
import { assets, views } from "./views.ts";

const SETTINGS = {
  ...DIALS,
  speed: { label: "Speed %", initial: 100, min: 5, max: 200 },
  seed: { label: "Seed", initial: 1, min: 0, max: 999_999 },
};
const given = readSettings(SETTINGS, location.search);
const { seed, speed, ...dials } = given.values;

const store = createStore<Sandbox>({ ...createGame(dials), seed });
const running = startGame(store, {
  ...SCREEN,
  container: element("game"),
  background: 0x0b0d14,
  views,
  assets,
  input: { grab: "Pointer", pointX: "PointerX", pointY: "PointerY" },
});
running.loop.timeScale = speed / 100;

function change(name: string, value: number): void {
  const written = writeSettings(Object.assign(given.values, { [name]: value }));
  if (name === "seed") {
    void written.then(() => location.reload());
  } else if (name === "speed") {
    running.loop.timeScale = value / 100;
  } else {
    store.notify("dial", { [name]: value });
  }
}

showPanel(SETTINGS, given, change, element("controls"));
addTimeBar(running, { container: element("time-bar") });
expose(running);
import.meta.hot?.accept(["./game.ts", "./views.ts"], (edited) => swapIn(running, edited));
