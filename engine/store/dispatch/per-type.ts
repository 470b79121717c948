import type { Generate } from "../generate.ts";
import type { Api } from "../contract.ts";
import { COPY } from "./behaviours.ts";

type Handler = (subject: never, payload: never, api: Api) => unknown;

/**
 * A handler that many types share. Its property accesses would see every shape, which is five times as
 * slow, so a busy type gets a copy of its own. `make` is turned into source: it must use only its argument
 * and globals.
 */
export function perType<Tools, H extends Handler>(make: (tools: Tools) => H, tools: Tools): H {
  function copy(generate: Generate): H | undefined {
    const source = String(make);
    // A tool that measures coverage or keeps names puts calls to its own helpers into the source.
    if (/\b(cov_|__)\w/.test(source)) return undefined;
    try {
      return generate<H>({ tools }, `(${source})(tools)`);
    } catch {
      return undefined;
    }
  }
  return Object.assign(make(tools), { [COPY]: copy });
}
