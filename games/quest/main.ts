import { createStore } from "escapement";
import { createAudio, createSaveSlot, startGame } from "escapement/browser";
import { addTimeBar } from "escapement/devtools";
import { element, expose, swapIn } from "../shared/tools.ts";
import { game } from "./game.ts";
import { sounds } from "./sounds.ts";
import { NIGHT, assets, views } from "./views.ts";
import { SCREEN } from "./world.ts";

const store = createStore(game);
const running = startGame(store, {
  ...SCREEN,
  container: element("game"),
  background: NIGHT,
  pixelArt: true,
  touchControls: true,
  assets,
  views,
  input: {
    across: [
      "-ArrowLeft",
      "ArrowRight",
      "-KeyA",
      "KeyD",
      "LeftStickX",
      "-GamepadLeft",
      "GamepadRight",
      "TouchLeftX",
    ],
    down: [
      "-ArrowUp",
      "ArrowDown",
      "-KeyW",
      "KeyS",
      "LeftStickY",
      "-GamepadUp",
      "GamepadDown",
      "TouchLeftY",
    ],
    act: ["Space", "Enter", "GamepadA", "TouchRight"],
    bag: ["KeyI", "GamepadY"],
    menu: ["Escape", "KeyP", "GamepadStart"],
  },
});

const audio = createAudio(sounds);
for (const name of ["flash", "hurt", "found", "lit", "closed"] as const) {
  store.on(name, () => audio.play(name));
}
function playMusic(): void {
  const { name } = store.getEntity("scene");
  audio.music(name === "Wood" || name === "Cave" ? name : "Village", { fade: 1.5 });
}
playMusic();
store.watch("scene.name", playMusic);
store.on("toggleSound", () => {
  audio.muted = !audio.muted;
});
store.on("toggleScreen", () => running.fullScreen());

const slot = createSaveSlot(store, "quest");
/** On the title card, the menu must come back. */
function tell(text: string): void {
  const choices = store.getEntity("hero") ? undefined : [{ label: "Begin", send: "begin" }];
  store.notify("say", { title: "Your save", text, choices });
}
function attempt(work: () => void): void {
  try {
    work();
  } catch (error) {
    tell((error as Error).message);
  }
}
store.on("saveGame", () =>
  attempt(() => {
    slot.save();
    tell("It is written down.");
  }),
);
store.on("loadGame", () =>
  attempt(() => {
    if (!slot.load()) tell("There is none yet.");
  }),
);

addTimeBar(running);
expose(running);
import.meta.hot?.accept(["./game.ts", "./views.ts"], (edited) => swapIn(running, edited));
