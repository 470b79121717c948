// A snapshot is kept as text, which a commit never copies or compares, and which both writers take.
// `btoa` needs a string of bytes first, and building that takes longer than all of this.

const ALPHABET = Uint8Array.from(
  "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/",
  (letter) => letter.charCodeAt(0),
);
const VALUES = Uint8Array.from({ length: 128 }, (_, code) => Math.max(0, ALPHABET.indexOf(code)));

/** With no padding. */
export function toBase64(bytes: Uint8Array): string {
  const { length } = bytes;
  const codes = new Uint8Array(4 * Math.ceil(length / 3));
  for (let from = 0, to = 0; from < length; from += 3, to += 4) {
    const second = from + 1 < length ? bytes[from + 1] : 0;
    const third = from + 2 < length ? bytes[from + 2] : 0;
    const bits = (bytes[from] << 16) | (second << 8) | third;
    codes[to] = ALPHABET[bits >> 18];
    codes[to + 1] = ALPHABET[(bits >> 12) & 63];
    codes[to + 2] = ALPHABET[(bits >> 6) & 63];
    codes[to + 3] = ALPHABET[bits & 63];
  }
  return new TextDecoder().decode(codes.subarray(0, Math.ceil((4 * length) / 3)));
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
