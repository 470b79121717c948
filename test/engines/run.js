// npm run test:engines: the same simulations must give the same hashes in V8 and JavaScriptCore.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build, loadConfigFromFile } from "vite";
import { ROOT } from "../support/root.js";

const outDir = mkdtempSync(join(tmpdir(), "engines-"));

function hashesFrom(engine) {
  try {
    return execFileSync(engine, [join(outDir, "all.mjs")], { encoding: "utf8" })
      .trim()
      .split("\n");
  } catch (cause) {
    if (cause.code !== "ENOENT") throw cause;
    throw new Error(`There is no "${engine}". On Debian, install libjavascriptcoregtk-4.0-bin.`, {
      cause,
    });
  }
}

try {
  const { config } = await loadConfigFromFile(
    { command: "build", mode: "production" },
    undefined,
    ROOT,
  );
  const lib = {
    entry: join(ROOT, "test/engines/simulations.js"),
    formats: ["es"],
    fileName: () => "all.mjs",
  };
  await build({
    configFile: false,
    publicDir: false,
    logLevel: "error",
    resolve: config.resolve,
    define: { "process.env.NODE_ENV": '"production"' },
    build: { outDir, lib },
  });
  const [core, v8] = [hashesFrom("jsc"), hashesFrom(process.execPath)];
  v8.forEach((line, i) => console.log(`V8: ${line.padEnd(30)} JavaScriptCore: ${core[i]}`));
  const passed = v8.filter((line, i) => /^\w+ \w{16}$/.test(line) && line === core[i]).length;
  console.log(`${passed} passed, ${v8.length - passed} failed`);
  process.exitCode = passed === v8.length ? 0 : 1;
} finally {
  rmSync(outDir, { recursive: true });
}
