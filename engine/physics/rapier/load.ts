import type * as Module from "@dimforge/rapier2d-deterministic-compat";
import { messageOf } from "../../data/describe.ts";

export type Rapier = typeof Module;

const PACKAGE = "@dimforge/rapier2d-deterministic-compat";

/** Imported here and not at the top, so that a page can show itself while Rapier is on its way. */
export async function loadRapier(): Promise<Rapier> {
  try {
    const rapier = await import("@dimforge/rapier2d-deterministic-compat");
    await rapier.init();
    return rapier;
  } catch (cause) {
    throw new Error(
      `Cannot load Rapier. Install ${PACKAGE} at version 0.20.0. A Content-Security-Policy must allow 'wasm-unsafe-eval'. (${messageOf(cause)})`,
      { cause },
    );
  }
}
