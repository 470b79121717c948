import { describe, messageOf } from "../data/describe.ts";
import { isFields, type Fields } from "../data/kinds.ts";

/** Text, or a file's bytes in UTF-8 or UTF-16. */
export type FileContent = string | ArrayBuffer | Uint8Array;

/** Each kind of file, the newest format that this engine writes, and what opens it. */
const KINDS = {
  save: { format: 1, opener: "load" },
  recording: { format: 1, opener: "replay" },
  room: { format: 1, opener: "a server" },
};
type Kind = keyof typeof KINDS;

/** In characters, or in bytes before they are decoded. */
const MAX_SIZE = 64 * 1024 * 1024;

export function writeFile(kind: Kind, body: object): string {
  const text = JSON.stringify({ name: `escapement-${kind}`, format: KINDS[kind].format, ...body });
  if (text.length <= MAX_SIZE) return text;
  throw new RangeError(
    `Cannot write the ${kind}: it would pass the limit of 64 MiB, and never open.`,
  );
}

/** Checks a file's outside, and has `read` check the rest. Any fault names the kind of file. */
export function readFile<T>(kind: Kind, content: FileContent, read: (body: Fields) => T): T {
  try {
    const body = parse(content);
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
      throw new TypeError(`its format number is ${describe(body.format)}`);
    }
    return read(body);
  } catch (cause) {
    throw new Error(`Cannot open the ${kind}: ${messageOf(cause).replace(/\.$/, "")}.`, { cause });
  }
}

function parse(content: FileContent): Fields {
  const isText = typeof content === "string";
  const size = isText ? content.length : content?.byteLength;
  if (typeof size !== "number") {
    throw new TypeError(`it must be text or bytes, not ${describe(content)}`);
  }
  if (size > MAX_SIZE) throw new RangeError("it is larger than the limit of 64 MiB");
  // A byte-order mark is white space to `trim`.
  const text = (isText ? content : decodeText(new Uint8Array(content))).trim();
  if (text === "") throw new TypeError("it is empty");
  if (!text.startsWith("{")) {
    throw new TypeError("it is not an Escapement file, which is a JSON object");
  }
  try {
    const json: unknown = JSON.parse(text);
    return isFields(json) ? json : {};
  } catch (cause) {
    throw new SyntaxError(`it is cut short or damaged, and not valid JSON (${messageOf(cause)})`, {
      cause,
    });
  }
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
    throw new TypeError("it is cut short, or is not text in UTF-8 or UTF-16", { cause });
  }
}
