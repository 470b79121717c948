import { invalid } from "../../data/describe.ts";
import { isFields } from "../../data/kinds.ts";
import { POSITIONS, isSource } from "./sources.ts";

/**
 * The sources of each action or axis. A source with a `-` in front counts as negative:
 * `{ fire: "Space", move: ["-ArrowLeft", "ArrowRight", "LeftStickX"] }`.
 */
export type Bindings = Readonly<Record<string, string | readonly string[]>>;

export interface Binding {
  readonly name: string;
  readonly sources: readonly { source: string; sign: number }[];
}

export function parseBindings(bindings: Bindings): Binding[] {
  if (!isFields(bindings)) throw invalid("Bindings must be an object", bindings);
  return Object.entries(bindings).map(([name, list]) => {
    const sources = [list].flat().map((given) => {
      const source = typeof given === "string" ? given.replace(/^-/, "") : "";
      if (isSource(source)) return { source, sign: source === given ? 1 : -1 };
      const fix =
        'Use a key code such as "KeyA" or "Space", or "Pointer", "GamepadA", "LeftStickX".';
      throw invalid(`Action "${name}" needs a known input`, given, fix);
    });
    if (sources.length > 1 && sources.some(({ source }) => POSITIONS.includes(source))) {
      throw new TypeError(`Action "${name}" mixes a position with other inputs. Bind it alone.`);
    }
    return { name, sources };
  });
}

/** The strongest push each way, added up: left and right together cancel. */
export function valueOf({ sources }: Binding, levelOf: (source: string) => number): number {
  let [most, least] = [0, 0];
  for (const { source, sign } of sources) {
    const level = sign * levelOf(source);
    most = Math.max(most, level);
    least = Math.min(least, level);
  }
  return most + least;
}
