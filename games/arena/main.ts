import { createStore } from "escapement";
import { startGame } from "escapement/browser";
import { addTimeBar } from "escapement/devtools";
import { element, expose, swapIn } from "../shared/tools.ts";
import { SCREEN, game } from "./game.ts";
import { showMenu } from "./menu.ts";
import type { Arena } from "./schema.ts";
import { addSounds } from "./sounds.ts";
import { assets, layers, views } from "./views.ts";

const store = createStore<Arena>({ ...game, seed: Date.now() });
const running = startGame(store, {
  ...SCREEN,
  container: element("game"),
  background: 0x0d1019,
  views,
  assets,
  layers,
  input: {
    start: ["Space", "Pointer", "GamepadA", "GamepadStart"],
    moveX: ["-KeyA", "KeyD", "-ArrowLeft", "ArrowRight", "LeftStickX", "TouchLeftX"],
    moveY: ["-KeyW", "KeyS", "-ArrowUp", "ArrowDown", "LeftStickY", "TouchLeftY"],
    aimX: ["RightStickX", "TouchRightX"],
    aimY: ["RightStickY", "TouchRightY"],
    pointX: "PointerX",
    pointY: "PointerY",
    fire: "MouseLeft",
    autoFire: ["Space", "GamepadA", "TouchRight"],
  },
});
showMenu(store, addSounds(store), element("menu"));
addTimeBar(running, { rewindKey: "KeyR" });
expose(running);
import.meta.hot?.accept(["./game.ts", "./views.ts"], (edited) => swapIn(running, edited));
