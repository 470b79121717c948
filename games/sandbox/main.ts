import { createStore } from "escapement";
import { startGame } from "escapement/browser";
import { expose } from "../shared/expose.ts";
import { readSettings } from "../shared/url-settings.ts";
import { SCREEN, createGame, type Sandbox } from "./game.ts";
import { SETTINGS, showPanel } from "./panel.ts";
import { assets, views } from "./views.ts";

const { values, notice } = readSettings(SETTINGS, location.search);
const { seed, speed, ...dials } = values;
const store = createStore<Sandbox>({ ...createGame(dials), seed });
const running = startGame(store, {
  ...SCREEN,
  container: document.querySelector<HTMLElement>("#game")!,
  background: 0x0b0d14,
  views,
  assets,
  input: { grab: "Pointer", pointX: "PointerX", pointY: "PointerY" },
});
running.loop.timeScale = speed / 100;
expose(running);
showPanel(running, values, notice, document.querySelector<HTMLElement>("#controls")!);
