import { Damage } from "./damage.ts";
import { describe } from "../describe.ts";

/** `JSON.parse`, with an error that gives the place on every JavaScript engine. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    const at = endOfValidJson(text);
    const found = describe(text.slice(at, at + 12));
    const fault = at >= text.length ? "it is cut short" : `${found} is not valid JSON`;
    throw new Damage(`${fault}, at ${placeOf(text, at)}`, { cause });
  }
}

function placeOf(text: string, at: number): string {
  let line = 1;
  for (let i = text.indexOf("\n"); i >= 0 && i < at; i = text.indexOf("\n", i + 1)) line++;
  return `line ${line}, column ${at - text.lastIndexOf("\n", at - 1)}`;
}

/** The index of the first token that cannot stand where it does, or else the length. */
function endOfValidJson(text: string): number {
  const space = /[ \t\r\n]*/y;
  const scalar = /true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?(?![\d.eE])/y;
  const closers: string[] = [];
  let expected: "value" | "key" | "colon" | "comma" = "value";
  let mayClose = false;
  let at = 0;
  while (true) {
    at = endOf(space, text, at);
    const char = text[at];
    let end = at + 1;
    if (char === undefined) return at;
    if (mayClose && char === closers.at(-1)) {
      closers.pop();
      expected = "comma";
    } else if (expected === "comma") {
      if (char !== "," || closers.length === 0) return at;
      expected = closers.at(-1) === "}" ? "key" : "value";
    } else if (expected === "colon") {
      if (char !== ":") return at;
      expected = "value";
    } else if (char === '"') {
      end = endOfString(text, at);
      if (text[end++] !== '"') return end - 1;
      expected = expected === "key" ? "colon" : "comma";
    } else if (expected === "key") {
      return at;
    } else if (char === "{" || char === "[") {
      closers.push(char === "{" ? "}" : "]");
      expected = char === "{" ? "key" : "value";
    } else {
      end = endOf(scalar, text, at);
      if (end === at) return /^[\w.+-]{1,30}$/.test(text.slice(at, at + 31)) ? text.length : at;
      expected = "comma";
    }
    mayClose = expected === "comma" || char === "{" || char === "[";
    at = end;
  }
}

function endOf(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : from;
}

/** The index of the closing quote, or of the first character that a string cannot hold. */
function endOfString(text: string, start: number): number {
  const escape = /\\(["\\/bfnrt]|u[\da-fA-F]{4}|(u[\da-fA-F]{0,3})?$)/y;
  let at = start + 1;
  while (at < text.length && text[at] !== '"' && text[at] >= " ") {
    const end = text[at] === "\\" ? endOf(escape, text, at) : at + 1;
    if (end === at) break;
    at = end;
  }
  return at;
}
