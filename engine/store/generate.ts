/** How many entities some work must have visited before code is generated for it. */
export const HOT = 256;

/**
 * Turns source into a function, or gives `undefined` where `eval` is forbidden.
 * Source never holds a name or a value from a game: those are passed as `constants`.
 */
export type Generate = <F>(constants: Record<string, unknown>, source: string) => F | undefined;

export function createGenerator(): Generate {
  let allowed = true;
  return <F>(constants: Record<string, unknown>, source: string) => {
    if (!allowed) return undefined;
    // V8 shares type feedback between functions with equal source, which would defeat the
    // purpose: a call site of its own for each type. The number has no other effect.
    const unique = `"use strict"; // ${Math.random()}\n`;
    try {
      // oxlint-disable-next-line typescript/no-implied-eval
      const factory = new Function(...Object.keys(constants), `${unique}return ${source}`);
      return factory(...Object.values(constants)) as F;
    } catch (error) {
      if (error instanceof SyntaxError) throw error;
      allowed = false;
      return undefined;
    }
  };
}
