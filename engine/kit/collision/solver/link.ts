import { MARGIN } from "../collider.ts";
import type { Probe } from "../shapes/probe.ts";
import type { Mover } from "./mover.ts";

/** Two boxes whose corners are this near on both axes slide past each other. */
const CORNER = 0.05;

/** Two bodies with a mass that are near each other. The normal points from `b` toward `a`. */
export class Link {
  a!: Mover;
  b!: Mover;
  /** The next link of each. */
  nextOfA = -1;
  nextOfB = -1;
  /** They meet in this tick. From then on they must be `reach` apart along the normal, and cannot swap sides. */
  isActive = false;
  reach = 0.5;
  nx = 0.5;
  ny = 0.5;
  /** When their paths meet. */
  time = 0.5;
  /** How much nearer than `reach` they are, as of `measure`. */
  depth = 0.5;
  /** How far they overlapped as the tick began. */
  firstDepth = 0.5;
  /** One of them had to be moved. */
  isPressed = false;
  isIgnored = false;

  /** If they touch as the tick begins, that decides their sides. */
  begin(a: Mover, b: Mover, probe: Probe): void {
    this.a = a;
    this.b = b;
    this.isActive = this.isPressed = this.isIgnored = false;
    this.firstDepth = -this.#aim(probe).measure().gap;
    if (this.firstDepth < -MARGIN) return;
    this.isIgnored = probe.isAtCorner(CORNER);
    if (!this.isIgnored) this.#activate(probe);
  }

  nextOf(mover: Mover): number {
    return mover === this.a ? this.nextOfA : this.nextOfB;
  }

  otherThan(mover: Mover): Mover {
    return mover === this.a ? this.b : this.a;
  }

  /** Finds `time`, for their paths as they are now. */
  sweep(probe: Probe): void {
    // As one expression with `Infinity`, each time would be allocated.
    if (this.isIgnored) this.time = Infinity;
    else this.time = this.#aim(probe).sweep().time;
  }

  /** Makes it active if their paths meet. */
  tryToActivate(probe: Probe): boolean {
    if (this.isActive) return true;
    this.sweep(probe);
    if (this.time === Infinity) return false;
    const { x, y, halfWidth, halfHeight, radius } = probe;
    probe.advance();
    // One that walks over the top of another, or falls along its side, does not catch on its corner.
    if (radius === 0 && Math.abs(Math.abs(y) - halfHeight) <= CORNER) {
      probe.x = 0;
      probe.y = Math.sign(y) * halfHeight;
    } else if (radius === 0 && Math.abs(Math.abs(x) - halfWidth) <= CORNER) {
      probe.x = Math.sign(x) * halfWidth;
      probe.y = 0;
    }
    this.#activate(probe.measure());
    return true;
  }

  measure(): this {
    const a = this.a.body;
    const b = this.b.body;
    this.depth = this.reach - ((a.x - b.x) * this.nx + (a.y - b.y) * this.ny);
    return this;
  }

  #aim(probe: Probe): Probe {
    const a = this.a.body;
    const b = this.b.body;
    probe.aim(a, b);
    probe.dx = probe.x - (a.fromX - b.fromX);
    probe.dy = probe.y - (a.fromY - b.fromY);
    probe.x = a.fromX - b.fromX;
    probe.y = a.fromY - b.fromY;
    return probe;
  }

  #activate(probe: Probe): void {
    const { nx, ny, x, y, gap } = probe.face();
    this.isActive = true;
    this.nx = nx;
    this.ny = ny;
    this.reach = x * nx + y * ny - gap;
  }
}
