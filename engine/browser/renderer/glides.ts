import type { Pose } from "../../kit/looks/pose.ts";
import { wrapAngle } from "../../math/scalar.ts";
import type { StateReader } from "../../store/index.ts";

/** Where something is drawn, or how far that is from where it is. */
export interface Placement {
  x: number;
  y: number;
  rotation: number;
  teleports: number | undefined;
}

/** An offset is dropped once it is this small, in units and in radians. */
const NEGLIGIBLE = 0.01;

/**
 * Hides the jumps of a rollback. Once the ticks have been run again, each view is left where it was by an offset,
 * which then dies away.
 */
export class Glides {
  readonly #reader: StateReader;
  readonly #seconds: number;
  readonly #offsets = new Map<string, Placement>();
  /** What was drawn before the rollback that is under way, and at which tick. */
  #before: { tick: number; places: Map<string, Placement> } | undefined;
  #tick: number;

  /** In that many seconds an offset shrinks to a twentieth. */
  constructor(reader: StateReader, seconds: number) {
    this.#reader = reader;
    this.#seconds = seconds;
    this.#tick = reader.tick;
  }

  /** Call at a rollback's jump, before the views follow it. */
  noteJump(shown: Iterable<[id: string, place: Placement]>): void {
    this.#before ??= { tick: this.#tick, places: new Map(shown) };
    this.#offsets.clear();
  }

  /** Call at each commit, before the views follow it. Returns the ids whose offsets have changed. */
  noteCommit(dt: number | undefined): string[] {
    this.#tick = this.#reader.tick;
    if (this.#before) return this.#tick >= this.#before.tick ? this.settle() : [];
    if (dt === undefined) return [];
    const share = Math.exp((-3 * dt) / this.#seconds);
    const ids = [...this.#offsets.keys()];
    for (const [id, offset] of this.#offsets) {
      offset.x *= share;
      offset.y *= share;
      offset.rotation *= share;
      if (isNegligible(offset) || this.#poseOf(id)?.teleports !== offset.teleports) {
        this.#offsets.delete(id);
      }
    }
    return ids;
  }

  /** Ends the rollback, if one is under way. Returns the ids that have an offset from it. */
  settle(): string[] {
    if (!this.#before) return [];
    for (const [id, old] of this.#before.places) {
      const pose = this.#poseOf(id);
      if (!pose || pose.teleports !== old.teleports) continue;
      const x = old.x - (pose.x ?? 0);
      const y = old.y - (pose.y ?? 0);
      const offset = {
        x,
        y,
        rotation: wrapAngle(old.rotation - (pose.rotation ?? 0)),
        teleports: old.teleports,
      };
      if (!isNegligible(offset)) this.#offsets.set(id, offset);
    }
    this.#before = undefined;
    this.#tick = this.#reader.tick;
    return [...this.#offsets.keys()];
  }

  forget(id: string): void {
    this.#offsets.delete(id);
  }

  /** The pose to draw. */
  apply(id: string, pose: Pose): Pose {
    const offset = this.#offsets.get(id);
    if (!offset) return pose;
    const { x, y, rotation } = pose;
    return {
      ...pose,
      x: x === undefined ? x : x + offset.x,
      y: y === undefined ? y : y + offset.y,
      rotation: rotation === undefined ? rotation : rotation + offset.rotation,
    };
  }

  #poseOf(id: string): Pose | undefined {
    const ref = this.#reader.find(id);
    return ref && (this.#reader.peek(ref) as Pose);
  }
}

/** Also true of an offset that is no number. */
function isNegligible({ x, y, rotation }: Placement): boolean {
  const size = Math.abs(x) + Math.abs(y) + Math.abs(rotation);
  return !(size >= NEGLIGIBLE && size < Infinity);
}
