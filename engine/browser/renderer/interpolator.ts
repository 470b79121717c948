import { wrapAngle } from "../../math/scalar.ts";
import type { Placement } from "./glides.ts";

/** Where something was at the last two ticks. */
export class Interpolator {
  // Fractions from the start, so that engines store these fields as doubles and never convert them.
  #fromX = 0.5;
  #fromY = 0.5;
  #fromRotation = 0.5;
  #x = 0.5;
  #y = 0.5;
  #rotation = 0.5;
  #teleports: number | undefined = undefined;
  /** The tick that it slides through, or -1 if it stands. */
  slidesIn = -1;

  /** `tick` is -1 for a move that no tick made, which is a jump. */
  moveTo(
    x: number,
    y: number,
    rotation: number,
    teleports: number | undefined,
    tick: number,
  ): void {
    if (x === this.#x && y === this.#y && rotation === this.#rotation) {
      this.#teleports = teleports;
      return;
    }
    this.slidesIn = teleports === this.#teleports ? tick : -1;
    this.#fromX = this.#x;
    this.#fromY = this.#y;
    this.#fromRotation = this.#rotation;
    this.#x = x;
    this.#y = y;
    this.#rotation = rotation;
    this.#teleports = teleports;
  }

  /** Where it was at the last tick. */
  placement(): Placement {
    return { x: this.#x, y: this.#y, rotation: this.#rotation, teleports: this.#teleports };
  }

  /** `behind` is how far back toward the tick before to look, from 0 to 1. */
  xAt(behind: number): number {
    return behind === 0 ? this.#x : this.#x + (this.#fromX - this.#x) * behind;
  }

  yAt(behind: number): number {
    return behind === 0 ? this.#y : this.#y + (this.#fromY - this.#y) * behind;
  }

  /** Turns the short way round. */
  rotationAt(behind: number): number {
    const back = this.#fromRotation - this.#rotation;
    if (behind === 0 || back === 0) return this.#rotation;
    return this.#rotation + wrapAngle(back) * behind;
  }
}
