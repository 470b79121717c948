// The jsc shell has no TextDecoder, which Rapier and its snapshots need. Their text is all ASCII.
globalThis.TextDecoder ??= class {
  decode(bytes = new Uint8Array(0)) {
    let text = "";
    for (let at = 0; at < bytes.length; at += 8192) {
      text += String.fromCharCode(...bytes.subarray(at, at + 8192));
    }
    return text;
  }
};
