import * as root from "escapement";
import * as browser from "escapement/browser";
import * as maps from "escapement/maps";
import * as physics from "escapement/physics";
import * as pixi from "pixi.js";

const MODULES = new Map<string, object>([
  ["escapement", root],
  ["escapement/browser", browser],
  ["escapement/maps", maps],
  ["escapement/physics", physics],
  ["pixi.js", pixi],
]);
/** The name that the example has in a stack trace. */
const FILE = "example.ts";

type Body = (require: (name: string) => object, exports: object) => Promise<void>;

function require(name: string): object {
  const found = MODULES.get(name);
  if (!found) {
    throw new Error(`The playground has no "${name}". It has ${[...MODULES.keys()].join(", ")}.`);
  }
  return found;
}

/** Runs an example, and gives its exports. A script element, unlike `eval`, tells the line of a syntax error. */
export async function evaluate(code: string): Promise<object> {
  const script: HTMLScriptElement & { body?: Body } = document.createElement("script");
  script.text = `document.currentScript.body = async (require, exports) => {${code}\n}\n//# sourceURL=${FILE}`;
  let failure: unknown;
  function note(event: ErrorEvent): void {
    event.preventDefault();
    event.stopImmediatePropagation();
    failure = Object.assign(
      new SyntaxError(event.message.replace(/^.*?Error: (Failed to execute .*?: )?/, "")),
      { stack: `${FILE}:${event.lineno}` },
    );
  }
  addEventListener("error", note, true);
  document.head.append(script);
  script.remove();
  removeEventListener("error", note, true);
  if (!script.body) throw failure;
  const exports = {};
  await script.body(require, exports);
  return exports;
}

/** The example's line that is nearest to where the error began. */
export function lineOf(error: unknown): number | undefined {
  if (!(error instanceof Error)) return undefined;
  const line = error.stack?.split(`${FILE}:`)[1];
  return lineOf(error.cause) ?? (line === undefined ? undefined : Number.parseInt(line));
}
