// The rules wait for Rapier, which is most of the download. The page's progress bar runs until they have it.
import { element } from "../shared/tools.ts";

const loading = element("loading");
try {
  await import("./game.ts");
  loading.remove();
  await import("./main.ts");
} catch (error) {
  element("game").textContent = (error as Error).message;
}
