import { Damage } from "../data/text/damage.ts";
import { describe, messageOf } from "../data/describe.ts";
import { Encoder, tooLarge } from "../data/text/encode.ts";
import { parseJson } from "../data/text/json.ts";
import { isFields, type Fields } from "../data/kinds.ts";
import { SMALL, bytesToLoad, bytesToRead, censusOf, checkFitsHeap, heapLimit } from "./memory.ts";

/** Text, or a file's bytes in UTF-8 or UTF-16. */
export type FileContent = string | ArrayBuffer | Uint8Array;

/** Each kind of file, the newest format that this engine writes, and what opens it. */
const KINDS = {
  save: { format: 1, opener: "load" },
  recording: { format: 1, opener: "replay" },
  room: { format: 1, opener: "a server" },
};
type Kind = keyof typeof KINDS;

/** In characters. As UTF-8 a file may take three times as many bytes. */
export const MAX_SIZE = 64 * 1024 * 1024;

export function headerOf(kind: Kind): { name: string; format: number } {
  return { name: `escapement-${kind}`, format: KINDS[kind].format };
}

/** For a file that holds one state. It refuses to write what would not open. */
export function writeFile(kind: Kind, body: (encoder: Encoder) => object): string {
  try {
    const encoder = new Encoder({ maxSize: MAX_SIZE, maxBytes: heapLimit() / 4 });
    const text = JSON.stringify({ ...headerOf(kind), ...body(encoder) });
    if (text.length > MAX_SIZE) throw tooLarge();
    if (text.length > SMALL) checkFitsHeap(bytesToLoad(censusOf(text)));
    return text;
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new RangeError(`Cannot write the ${kind}: ${cause.message}. Keep less in the state.`, {
      cause,
    });
  }
}

/** Checks a file's outside, and has `read` check the rest. Any fault names the kind of file. */
export function readFile<T>(kind: Kind, content: FileContent, read: (body: Fields) => T): T {
  try {
    const body = parse(content, kind === "recording" ? bytesToRead : bytesToLoad);
    const found = (Object.keys(KINDS) as Kind[]).find((each) => body.name === `escapement-${each}`);
    if (!found) throw new TypeError(`it is not an Escapement ${kind}`);
    if (found !== kind) throw new TypeError(`it is a ${found}, which ${KINDS[found].opener} opens`);
    const { format } = KINDS[kind];
    if (typeof body.format === "number" && body.format > format) {
      throw new RangeError(
        `its format, ${body.format}, is newer than this engine's, ${format}. Update the game`,
      );
    }
    if (body.format !== format) {
      throw new Damage(`its format number is ${describe(body.format)}`);
    }
    return read(body);
  } catch (cause) {
    const reason = cause instanceof Damage ? cause.describe() : messageOf(cause).replace(/\.$/, "");
    throw new Error(`Cannot open the ${kind}: ${reason}.`, { cause });
  }
}

function parse(content: FileContent, bytesFor: typeof bytesToRead): Fields {
  // A byte-order mark is white space to `trim`.
  const text = textOf(content).trim();
  if (text === "") throw new TypeError("it is empty");
  if (!text.startsWith("{")) {
    throw new TypeError("it is not an Escapement file, which is a JSON object");
  }
  if (text.length > SMALL) checkFitsHeap(bytesFor(censusOf(text)));
  const json = parseJson(text);
  return isFields(json) ? json : {};
}

function textOf(content: FileContent): string {
  const isText = typeof content === "string";
  if (!isText && typeof content?.byteLength !== "number") {
    throw new TypeError(`it must be text or bytes, not ${describe(content)}`);
  }
  const text = isText ? content : mayFit(content) && decodeText(bytesOf(content));
  // A tool may have added a byte-order mark, and a line break at the end.
  if (text !== false && text.length <= MAX_SIZE + 3) return text;
  throw new RangeError("it is larger than the limit of 64 MiB");
}

function mayFit(content: ArrayBuffer | Uint8Array): boolean {
  if (content.byteLength <= MAX_SIZE) return true;
  return content.byteLength <= 3 * MAX_SIZE && bytesOf(content).subarray(0, 8).includes(0x7b);
}

function bytesOf(content: ArrayBuffer | Uint8Array): Uint8Array {
  if (!ArrayBuffer.isView(content)) return new Uint8Array(content);
  return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
}

/** A file starts with a byte-order mark or with ASCII, so two bytes tell its encoding. */
function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const encoding =
    first === 0xfe || first === 0
      ? "utf-16be"
      : first === 0xff || second === 0
        ? "utf-16le"
        : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new Damage("it is cut short, or is not text in UTF-8 or UTF-16", { cause });
  }
}
