// The wiring: a store for the rules, and a canvas for the views.
import { createStore, swapRules } from "escapement";
import { startGame } from "escapement/browser";
import { SCREEN, game } from "./game.ts";
import { views } from "./views.ts";

const store = createStore(game);

const running = startGame(store, {
  ...SCREEN,
  container: document.querySelector("main")!,
  views,
  input: {
    across: ["-ArrowLeft", "ArrowRight", "-KeyA", "KeyD", "LeftStickX", "TouchLeftX"],
    down: ["-ArrowUp", "ArrowDown", "-KeyW", "KeyS", "LeftStickY", "TouchLeftY"],
  },
  touchControls: true,
});

// In development there is a time bar, and a saved edit is swapped into the running game.
if (import.meta.hot) {
  import.meta.hot.accept(["./game.ts", "./views.ts"], ([rules, looks]) => {
    if (rules) swapRules(store, rules.game);
    if (looks) running.setViews(looks.views);
  });
  const { addTimeBar } = await import("escapement/devtools");
  addTimeBar(running, { rewindKey: "KeyR" });
}
