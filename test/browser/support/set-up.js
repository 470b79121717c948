import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "vite";
import { ROOT } from "../../support/root.js";
import { leanFlags } from "./chromium.js";
import { serve, serveBuilt } from "./serve.js";

/**
 * Vitest's global set-up. It serves the pages twice: from source, and built. A page from source is
 * nearly 200 requests, which take longer than most tests do, so tests open the built one by default.
 */
export default async function setUp({ provide }) {
  const outDir = mkdtempSync(join(tmpdir(), "escapement-pages-"));
  const [flags, source] = await Promise.all([
    leanFlags(),
    serve({ cacheDir: "node_modules/.vite-tests" }),
    build({
      root: ROOT,
      logLevel: "error",
      // This input adds to those of the site. Unminified code keeps stack traces readable.
      build: {
        outDir,
        minify: false,
        rolldownOptions: { input: [join(ROOT, "test/browser/harness.html")] },
      },
    }),
  ]);
  const built = await serveBuilt(outDir);
  provide("flags", flags);
  provide("sourceUrl", source.url);
  provide("builtUrl", built.url);
  return async () => {
    await Promise.all([source.close(), built.close()]);
    rmSync(outDir, { recursive: true, force: true });
  };
}
