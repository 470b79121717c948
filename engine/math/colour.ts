import { clamp, lerp } from "./scalar.ts";

/** Mixes two colours of the form 0xrrggbb, channel by channel. */
export function mixColours(from: number, to: number, share: number): number {
  const channel = (shift: number): number =>
    Math.round(clamp(lerp((from >> shift) & 255, (to >> shift) & 255, share), 0, 255)) << shift;
  return channel(16) | channel(8) | channel(0);
}
