import { createStore } from "escapement";
import { createSaveSlot, startGame } from "escapement/browser";
import { addTimeBar } from "escapement/devtools";
import { keepSaved } from "../shared/keep-saved.ts";
import { element, expose, swapIn } from "../shared/tools.ts";
import { SCREEN, game, map } from "./game.ts";
import { saves } from "./saves.ts";
import { assets, layers, views } from "./views.ts";

const store = createStore(game);
keepSaved(createSaveSlot(store, "platformer", saves));
// The map may have been edited since that save.
store.notify("rebuildWalls");

const running = startGame(store, {
  ...SCREEN,
  container: element("game"),
  pixelArt: true,
  assets,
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
addTimeBar(running, { ...saves, rewindKey: "KeyR" });
expose(running);

let shownMap: unknown = map;
import.meta.hot?.accept(["./game.ts", "./views.ts", "./saves.ts"], (edited) => {
  swapIn(running, edited);
  if (!edited[0] || edited[0].map === shownMap) return;
  shownMap = edited[0].map;
  store.notify("rebuildWalls");
  store.notify("restock");
});
