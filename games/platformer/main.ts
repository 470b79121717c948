import { createStore } from "escapement";
import { createSaveSlot, startGame } from "escapement/browser";
import { addTimeBar } from "escapement/devtools";
import { keepSaved } from "../shared/keep-saved.ts";
import { element, expose, swapIn } from "../shared/tools.ts";
import { SCREEN, game } from "./game.ts";
import { layers, views } from "./views.ts";

const store = createStore(game);
keepSaved(createSaveSlot(store, "platformer"));

const running = startGame(store, {
  ...SCREEN,
  container: element("game"),
  layers,
  views,
  input: {
    run: [
      "-ArrowLeft",
      "ArrowRight",
      "-KeyA",
      "KeyD",
      "LeftStickX",
      "-GamepadLeft",
      "GamepadRight",
      "TouchLeftX",
    ],
    jump: ["Space", "ArrowUp", "GamepadA", "TouchRight"],
    drop: ["ArrowDown", "KeyS", "GamepadDown"],
    start: ["Space", "GamepadA", "GamepadStart", "Pointer"],
  },
});
addTimeBar(running, { rewindKey: "KeyR" });
expose(running);
import.meta.hot?.accept(["./game.ts", "./views.ts"], (edited) => swapIn(running, edited));
