// npm run test:engines: the same simulations must give the same hashes in V8, JavaScriptCore and SpiderMonkey.
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { build, loadConfigFromFile } from "vite";
import { ROOT } from "../support/root.js";
import { runInFirefox } from "./firefox.js";

const outDir = mkdtempSync(join(tmpdir(), "engines-"));

async function runIn(engine) {
  try {
    return (await promisify(execFile)(engine, [join(outDir, "all.mjs")])).stdout;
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
  const banner = readFileSync(join(ROOT, "test/engines/text-decoder.js"), "utf8");
  await build({
    configFile: false,
    publicDir: false,
    logLevel: "error",
    resolve: config.resolve,
    define: { "process.env.NODE_ENV": '"production"' },
    build: { outDir, lib, rolldownOptions: { output: { codeSplitting: false, banner } } },
  });
  const outputs = await Promise.all([runIn(process.execPath), runIn("jsc"), runInFirefox(outDir)]);
  const [v8, core, monkey] = outputs.map((output) => output.trim().split("\n"));
  v8.forEach((line, i) => {
    console.log(
      `V8: ${line.padEnd(28)} JavaScriptCore: ${core[i]?.padEnd(28)} SpiderMonkey: ${monkey[i]}`,
    );
  });
  const agrees = (line, i) => /^\w+ \w{16}$/.test(line) && line === core[i] && line === monkey[i];
  const passed = v8.filter(agrees).length;
  console.log(`${passed} passed, ${v8.length - passed} failed`);
  process.exitCode = passed === v8.length ? 0 : 1;
} finally {
  rmSync(outDir, { recursive: true, maxRetries: 5 });
}
