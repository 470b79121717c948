// This runs in the sandboxed frame. An example exports `game`, `views` and, if it needs any, the `options` of `startGame`.
import { createStore, swapRules, type StoreOptions } from "escapement";
import { startGame, type Game, type GameOptions, type Views } from "escapement/browser";
import { addTimeBar, type Panel } from "escapement/devtools";
import { Assets } from "pixi.js";
import type { Program, Report } from "../messages.ts";
import { evaluate, lineOf } from "./evaluate.ts";
import { locate, serveFiles } from "./files.ts";

interface Example {
  game?: StoreOptions;
  views?: Views;
  options?: GameOptions;
}

let running: { game: Game; bar: Panel; setting: string } | undefined;
let latest: Program | undefined;

function report(news: Report): void {
  parent.postMessage(news, "*");
}

function reportError(error: unknown): void {
  report({
    kind: "error",
    message: error instanceof Error ? error.message : String(error),
    line: lineOf(error),
  });
}

/** All that cannot be swapped into a running game. While it is the same, the state is kept. */
function settingOf({ game, options }: Example): string {
  const rest = { ...game, types: undefined, systems: undefined };
  return JSON.stringify([rest, options], (_, value: unknown) => {
    if (value instanceof Map || value instanceof Set) return [...value];
    return typeof value === "function" || typeof value === "bigint" ? String(value) : value;
  });
}

function start({ game: rules, views, options = {} }: Example, setting: string): void {
  const store = createStore({ onError: reportError, ...rules });
  const assets = Object.fromEntries(
    Object.entries(options.assets ?? {}).map(([name, each]) => [name, locate(each)]),
  );
  running?.bar.destroy();
  running?.game.destroy();
  running = undefined;
  const game = startGame(store, {
    ...options,
    assets,
    views,
    container: document.querySelector("main")!,
    onError: reportError,
  });
  running = { game, setting, bar: addTimeBar(game) };
  Object.assign(window, { game });
}

async function run(program: Program): Promise<void> {
  latest = program;
  const example: Example = await evaluate(program.code);
  if (latest !== program) return;
  if (!example.game) {
    throw new Error("Export the options of createStore as `game`, and the views as `views`.");
  }
  const setting = settingOf(example);
  const kept = running?.setting === setting ? running.game : undefined;
  if (kept) {
    swapRules(kept.store, example.game);
    kept.setViews(example.views ?? {});
  } else {
    start(example, setting);
  }
  report({ kind: "running", hasKeptState: kept !== undefined });
}

serveFiles();
Assets.setPreferences({ preferWorkers: false });
// Asking what the browser decodes would load videos, which this frame may not.
void Assets.init({ skipDetections: true });
const warn = console.warn.bind(console);
console.warn = (...parts: unknown[]) => {
  warn(...parts);
  if (String(parts[0]).startsWith("Escapement")) {
    report({ kind: "warning", message: String(parts[0]) });
  }
};
addEventListener("error", ({ error }) => reportError(error));
addEventListener("unhandledrejection", ({ reason }) => reportError(reason));
addEventListener("message", ({ source, data }: MessageEvent<Program>) => {
  if (source === parent) run(data).catch(reportError);
});
report({ kind: "ready" });
