// The rules wait for Rapier, which is most of the download. The page's progress bar runs until they have it.
import { element } from "../shared/tools.ts";

const loading = element("loading");
import("./main.ts").then(
  () => loading.remove(),
  (error: Error) => {
    loading.textContent = error.message;
  },
);
