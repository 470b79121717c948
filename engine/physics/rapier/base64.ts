// A snapshot is kept as text, which a commit never copies or compares, and which both writers take.
// The codec in `data/text/` builds a string of bytes for `btoa` first. This one runs within a tick, and skips that.

const ALPHABET = Uint8Array.from(
  "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/",
  (letter) => letter.charCodeAt(0),
);
const VALUES = Uint8Array.from({ length: 128 }, (_, code) => Math.max(0, ALPHABET.indexOf(code)));

/** The two letters for each twelve bits. */
const DIGRAPHS = Uint16Array.from(
  { length: 4096 },
  (_, bits) => (ALPHABET[bits >> 6] << 8) | ALPHABET[bits & 63],
);

/** With no padding. */
export function toBase64(bytes: Uint8Array): string {
  const groups = Math.ceil(bytes.length / 3);
  const padded = new Uint8Array(3 * groups + 1);
  padded.set(bytes);
  const codes = new DataView(new ArrayBuffer(4 * groups));
  encode(new DataView(padded.buffer), codes, groups, DIGRAPHS);
  return new TextDecoder().decode(
    new Uint8Array(codes.buffer, 0, Math.ceil((4 * bytes.length) / 3)),
  );
}

function encode(bytes: DataView, codes: DataView, groups: number, digraphs: Uint16Array): void {
  for (let i = 0; i < groups; i++) {
    const bits = bytes.getInt32(3 * i);
    codes.setInt32(4 * i, (digraphs[bits >>> 20] << 16) | digraphs[(bits >>> 8) & 4095]);
  }
}

/** It checks nothing, since a checksum follows. */
export function fromBase64(text: string): Uint8Array {
  const bytes = new Uint8Array(3 * Math.ceil(text.length / 4));
  const at = (index: number): number => VALUES[text.charCodeAt(index) & 127];
  for (let from = 0, to = 0; from < text.length; from += 4, to += 3) {
    const bits = (at(from) << 18) | (at(from + 1) << 12) | (at(from + 2) << 6) | at(from + 3);
    bytes[to] = bits >> 16;
    bytes[to + 1] = bits >> 8;
    bytes[to + 2] = bits;
  }
  return bytes.subarray(0, Math.floor((3 * text.length) / 4));
}
