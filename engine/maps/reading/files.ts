import { checkFunction, describe, invalid, messageOf } from "../../data/describe.ts";
import { Damage } from "../../data/text/damage.ts";
import type { Picture } from "../model.ts";
import { resolvePath } from "./paths.ts";
import { MAX_FILES, MAX_FILE_BYTES, Refusal, inFile, pastLimit, shown } from "./refusals.ts";

type Content = string | ArrayBuffer | Uint8Array | Response;

/** Gives the text or the bytes of a file, or a `Response`. */
export type ReadFile = (path: string) => Content | Promise<Content>;

/** The files of one load. */
export class Files {
  readonly root: string;
  readonly #read: ReadFile | undefined;
  #count = 0;

  constructor(path: string | URL, read: ReadFile | undefined) {
    if (read !== undefined) checkFunction("read", read);
    if (typeof path !== "string" && !(path instanceof URL)) {
      throw invalid("A map's path must be a string or a URL", path);
    }
    this.#read = read;
    this.root = read && String(path).startsWith("file:") ? pathOfFileUrl(path) : String(path);
  }

  resolve(owner: string, name: string): string {
    return resolvePath(owner, name, !this.#read);
  }

  /** The file's text, without a byte order mark or the space before it. */
  async text(path: string, owner?: string): Promise<string> {
    inFile(this.root, () => {
      if (++this.#count > MAX_FILES) throw pastLimit(MAX_FILES, "files");
    });
    const content = await named(path, owner, () => contentOf(this.#read ?? fetchFile, path));
    return inFile(path, () => {
      if (content.length > MAX_FILE_BYTES) throw pastLimit(MAX_FILE_BYTES, "bytes");
      const text = (typeof content === "string" ? content : decode(content)).trimStart();
      if (text === "") throw new Refusal("it is empty");
      if (/^<(!doctype html|html)/i.test(text)) {
        throw new Refusal("it is a web page, which a server may send in place of a missing file");
      }
      return text;
    });
  }

  /** A picture is read only when it is drawn, so a server needs none. */
  picture(owner: string, name: string, transparent?: number): Picture {
    const path = this.resolve(owner, name);
    return { path, owner, transparent, bytes: () => named(path, owner, () => this.#bytes(path)) };
  }

  /** A `read` that knows only the map's text leaves the pictures to `fetch`. */
  async #bytes(path: string): Promise<Uint8Array> {
    let failure: unknown;
    for (const read of this.#read ? [this.#read, fetchFile] : [fetchFile]) {
      try {
        const content = await contentOf(read, path);
        if (typeof content !== "string") return content;
      } catch (error) {
        failure ??= error;
      }
    }
    throw failure;
  }
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new Damage(`its JSON is cut short or broken (${messageOf(cause).replace(/\s+/g, " ")})`, {
      cause,
    });
  }
}

function fetchFile(path: string): Promise<Response> {
  return fetch(path);
}

async function contentOf(read: ReadFile, path: string): Promise<string | Uint8Array> {
  const content = await read(path);
  if (typeof content === "string") return content;
  if (ArrayBuffer.isView(content)) {
    return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  }
  if (content instanceof ArrayBuffer) return new Uint8Array(content);
  if (typeof content?.arrayBuffer !== "function") {
    throw new TypeError(`read gave ${describe(content)}, and must give text or bytes`);
  }
  if (content.ok === false) throw new Error(`the server answered ${content.status}`);
  return new Uint8Array(await content.arrayBuffer());
}

async function named<T>(
  path: string,
  owner: string | undefined,
  read: () => Promise<T>,
): Promise<T> {
  try {
    return await read();
  } catch (cause) {
    const which = owner === undefined ? "" : `, which "${shown(owner)}" needs`;
    const reason = messageOf(cause).replace(/\.$/, "");
    throw new Error(`Cannot read "${shown(path)}"${which}: ${reason}.`, { cause });
  }
}

function decode(bytes: Uint8Array): string {
  const marks: Record<number, string> = { 0xfffe: "utf-16le", 0xfeff: "utf-16be" };
  const start = String.fromCharCode(...bytes.subarray(0, 100));
  const declared = /^<\?xml[^>]*encoding=["'](iso-8859-\d+|windows-\d+)/i.exec(start)?.[1];
  const encoding = marks[(bytes[0] << 8) | bytes[1]] ?? declared ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new Refusal(`it is not ${encoding.toUpperCase()} text`, { cause });
  }
}

function pathOfFileUrl(url: string | URL): string {
  return decodeURIComponent(new URL(url).pathname).replace(/^\/(?=[a-z]:)/i, "");
}
