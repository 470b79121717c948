import { Decompress } from "fzstd";
import { Inflate } from "pako";
import { describe, messageOf } from "../../data/describe.ts";
import { Damage, within } from "../../data/text/damage.ts";
import { toNumber, type Part } from "../reading/part.ts";
import { MAX_CELLS, pastLimit } from "../reading/refusals.ts";

/** The tile numbers of a layer, or of one of its chunks. */
export function readCells(layer: Part, holder: Part, count: number): Uint32Array {
  const encoding = layer.choice("encoding", ["csv", "base64"]);
  const compression = layer.choice("compression", ["none", "zlib", "gzip", "zstd"]);
  const { data } = holder.fields;
  return within("data", () => {
    if (Array.isArray(data)) return fromList(data, count);
    if (typeof data !== "string") throw new Damage("the cells are missing");
    if (encoding === "csv") {
      return fromList(
        data
          .trim()
          .replace(/,$/, "")
          .split(",", count + 1),
        count,
      );
    }
    const packed = fromBase64(data);
    const bytes = compression === "none" ? packed : unpack(packed, compression, 4 * count);
    if (bytes.length !== 4 * count) throw wrongCount(bytes.length / 4, count);
    const view = new DataView(bytes.buffer);
    return new Uint32Array(count).map((_, index) => view.getUint32(4 * index, true));
  });
}

function wrongCount(found: number, count: number): Damage {
  return new Damage(
    `there are ${found > count ? "more" : "fewer"} cells than the ${count} of its size`,
  );
}

function fromList(items: readonly unknown[], count: number): Uint32Array {
  if (items.length !== count) throw wrongCount(items.length, count);
  const cells = new Uint32Array(count);
  for (let i = 0; i < count; i++) {
    const number = toNumber(items[i]);
    cells[i] = number;
    if (cells[i] !== number) {
      throw new Damage(`cell ${i} has ${describe(items[i])}, which is no tile`);
    }
  }
  return cells;
}

function fromBase64(text: string): Uint8Array {
  let characters: string;
  try {
    characters = atob(text.replace(/\s+/g, ""));
  } catch (cause) {
    throw new Damage("it is not base64", { cause });
  }
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
  return bytes;
}

/** It stops at the first byte too many, so a small file cannot fill the memory. */
function unpack(packed: Uint8Array, compression: string, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let used = 0;
  function take(piece: Uint8Array): void {
    if (used + piece.length > size) throw wrongCount(Infinity, size / 4);
    bytes.set(piece, used);
    used += piece.length;
  }
  try {
    if (compression === "zstd") {
      if (windowOf(packed) > 4 * MAX_CELLS) throw pastLimit(MAX_CELLS, "cells");
      new Decompress(take).push(packed, true);
    } else {
      inflate(packed, take);
    }
  } catch (cause) {
    if (cause instanceof Damage) throw cause;
    throw new Damage(`its ${compression} data is broken (${messageOf(cause)})`, { cause });
  }
  return bytes.subarray(0, used);
}

function inflate(packed: Uint8Array, take: (piece: Uint8Array) => void): void {
  let status: number | undefined;
  const inflater = new Inflate({ chunkSize: 4096 });
  inflater.onData = (piece) => take(piece as Uint8Array);
  inflater.onEnd = (end) => {
    status = end;
  };
  inflater.push(packed, true);
  if (status !== 0) {
    throw new Error(status === undefined ? "it is cut short" : "it fails its check");
  }
}

/** The bytes that a zstd frame asks its reader to set aside. */
function windowOf(frame: Uint8Array): number {
  const flags = frame[4];
  if (!(flags & 0x20)) return 1024 * (1 << Math.min(30, frame[5] >> 3));
  const start = 5 + [0, 1, 2, 4][flags & 3];
  const digits = frame.subarray(start, start + (1 << (flags >> 6)));
  return digits.reduceRight((size, digit) => size * 256 + digit, 0);
}
