// The rules wait for Rapier, which is most of the download. The page's progress bar runs until they have it.
import { element, expose } from "../shared/tools.ts";

async function start(): Promise<void> {
  await import("./game.ts");
  element("loading").remove();
  expose((await import("./main.ts")).running);
}

start().catch((error: Error) => {
  element("game").textContent = error.message;
});
