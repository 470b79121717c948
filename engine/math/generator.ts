import { Hasher } from "../data/hash.ts";

/** The four 32-bit words of a Small Fast Counting generator (Chris Doty-Humphrey's sfc32). */
export type GeneratorState = Int32Array;

export function seedGenerator(seed: number | string): GeneratorState {
  const digest = new Hasher().add(seed).digest();
  const state = Int32Array.of(
    0,
    parseInt(digest.slice(0, 8), 16),
    parseInt(digest.slice(8), 16),
    1,
  );
  for (let i = 0; i < 12; i++) nextFloat(state);
  return state;
}

/** A float in [0, 1). Saves and recordings depend on this sequence: never change it. */
export function nextFloat(state: GeneratorState): number {
  const b = state[1];
  const c = state[2];
  const result = (state[0] + b + state[3]++) | 0;
  state[0] = b ^ (b >>> 9);
  state[1] = c + (c << 3);
  state[2] = ((c << 21) | (c >>> 11)) + result;
  return (result >>> 0) / 0x100000000;
}
