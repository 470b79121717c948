import { createStore } from "escapement";
import { startGame } from "escapement/browser";
import { addTimeBar } from "escapement/devtools";
import { element, swapIn } from "../shared/tools.ts";
import { game } from "./game.ts";
import { SCREEN, type Tumble } from "./schema.ts";
import { views } from "./views.ts";

export const running = startGame(createStore<Tumble>(game), {
  ...SCREEN,
  container: element("game"),
  background: 0x141a2b,
  views,
  input: {
    drive: ["-ArrowLeft", "ArrowRight", "-KeyA", "KeyD", "LeftStickX"],
    grab: "Pointer",
    pointX: "PointerX",
    pointY: "PointerY",
  },
});
addTimeBar(running, { rewindKey: "KeyR", ticks: 1800 });
import.meta.hot?.accept(["./game.ts", "./views.ts"], (edited) => swapIn(running, edited));
