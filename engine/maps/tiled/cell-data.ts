import { Decompress } from "fzstd";
import { Inflate } from "pako";
import { describe, messageOf } from "../../data/describe.ts";
import { Damage, within } from "../../data/text/damage.ts";
import { fromBase64 } from "../../data/text/decode.ts";
import { toNumber, type Part } from "../reading/part.ts";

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
    const packed = bytesOf(data);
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

function bytesOf(text: string): Uint8Array {
  try {
    return fromBase64(text.replace(/\s+/g, ""));
  } catch (cause) {
    throw new Damage("it is not base64", { cause });
  }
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
      new Decompress(take).push(tamed(packed, size), true);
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

/**
 * A zstd frame says how large a window its reader must keep, and each block costs a pass over that. So
 * this allows one frame with few blocks, and shrinks its window to the size that the cells have.
 */
function tamed(frame: Uint8Array, size: number): Uint8Array {
  const flags = frame[4];
  const hasWindow = !(flags & 0x20);
  const numberAt = (start: number, length: number): number =>
    frame.subarray(start, start + length).reduceRight((sum, digit) => sum * 256 + digit, 0);
  const sizeAt = 5 + Number(hasWindow) + [0, 1, 2, 4][flags & 3];
  const sizeLength = flags >> 6 > 0 ? 1 << (flags >> 6) : Number(!hasWindow);
  if (numberAt(0, 4) !== 0xfd2fb528) throw new Error("it is no frame");
  if (numberAt(sizeAt, sizeLength) > size) throw wrongCount(Infinity, size / 4);
  let end = sizeAt + sizeLength;
  for (let blocks = 0, isLast = false; !isLast; blocks++) {
    if (end >= frame.length) throw new Error("it is cut short");
    if (blocks > 16 + size / 8192) throw new Error("it has too many blocks");
    const header = numberAt(end, 3);
    isLast = (header & 1) === 1;
    end += 3 + ((header & 6) === 2 ? 1 : header >> 3);
  }
  if (end + (flags & 4) < frame.length) throw new Error("it goes on after its end");
  if (hasWindow) frame[5] = Math.min(frame[5], Math.max(0, 22 - Math.clz32(size)) << 3);
  return frame;
}
