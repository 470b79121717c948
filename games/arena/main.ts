import { createStore } from "escapement";
import { startGame } from "escapement/browser";
import { expose } from "../shared/expose.ts";
import { game } from "./game.ts";
import { SCREEN, type Arena } from "./schema.ts";
import { addSounds } from "./sounds.ts";
import { assets, layers, views } from "./views.ts";

const store = createStore<Arena>({ ...game, seed: Date.now() });
const running = startGame(store, {
  ...SCREEN,
  container: document.querySelector<HTMLElement>("#game")!,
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
addSounds(store);
expose(running);
