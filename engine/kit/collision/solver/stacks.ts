import { List } from "../../../data/list.ts";
import type { Vector } from "../../../math/vec.ts";
import { FLOOR, MARGIN } from "../collider.ts";
import { Box } from "../shapes/shape.ts";
import type { Link } from "./link.ts";
import type { Masses } from "./masses.ts";
import type { Mover } from "./mover.ts";
import type { Slider } from "./slide.ts";

const UP = { x: 0, y: -1 };
/** Up comes last, so that what stands on a stack has the last word. */
const DIRECTIONS = [{ x: 0, y: 1 }, { x: 1, y: 0 }, { x: -1, y: 0 }, UP];
/** A body that several others hold is passed on this many times at most. */
const MAX_VISITS = 4;
/** Bodies that a moving wall leaves deeper in each other than this are being crushed. */
const CRUSHING = 0.01;

type Hold = (link: Link, holder: Mover, held: Mover, direction: Vector) => boolean;

/**
 * Shock propagation. Sharing by mass never quite ends under a heavy load, so this goes outward from
 * the walls, and treats each body that a wall holds as a wall in its turn.
 */
export class Stacks {
  readonly #masses: Masses;
  readonly #slider: Slider;
  readonly #queue = new List<Mover>();
  readonly #box = new Box();
  #marks = 0;
  #hasLeftRoom = false;
  #dt = 0.5;

  constructor(masses: Masses, slider: Slider) {
    this.#masses = masses;
    this.#slider = slider;
  }

  /** Before the bodies move, it gives the carrier of each to those that stand on it. */
  passOnCarriers(movers: List<Mover>): void {
    const queue = this.#queue;
    const links = this.#masses.links.items;
    queue.length = 0;
    for (let i = 0; i < movers.length; i++) {
      if (movers.items[i].carrier) queue.push(movers.items[i]);
    }
    for (let i = 0; i < queue.length; i++) {
      const below = queue.items[i];
      for (let at = below.firstLink; at >= 0; at = links[at].nextOf(below)) {
        const above = links[at].otherThan(below);
        if (
          above.carrier ||
          !links[at].isActive ||
          !this.#slider.standsOn(above.body, below.body)
        ) {
          continue;
        }
        above.carrier = below.carrier;
        queue.push(above);
      }
    }
  }

  /** Returns whether a body had to leave its room, so that it may have new neighbours. */
  part(movers: List<Mover>): boolean {
    this.#hasLeftRoom = false;
    for (const direction of DIRECTIONS) this.#spread(movers, direction, false, this.#part);
    return this.#hasLeftRoom;
  }

  /** Call once the walls have had their effect on the velocities. */
  stop(movers: List<Mover>, dt: number): void {
    this.#dt = dt;
    for (const direction of DIRECTIONS) this.#spread(movers, direction, true, this.#stop);
  }

  /** `hold` returns whether the held body has changed. */
  #spread(movers: List<Mover>, direction: Vector, mustBeStill: boolean, hold: Hold): void {
    const queue = this.#queue;
    const mark = ++this.#marks;
    queue.length = 0;
    for (let i = 0; i < movers.length; i++) {
      const mover = movers.items[i];
      if (mover.firstLink < 0 || !this.#isHeldByWall(mover, direction, mustBeStill)) continue;
      mover.heldIn = mark;
      mover.visits = 1;
      queue.push(mover);
    }
    const links = this.#masses.links.items;
    for (let i = 0; i < queue.length; i++) {
      const holder = queue.items[i];
      for (let at = holder.firstLink; at >= 0; at = links[at].nextOf(holder)) {
        const link = links[at];
        const held = link.otherThan(holder);
        if (!(mustBeStill ? link.isActive : this.#masses.activate(link))) continue;
        const along = (link.nx * direction.x + link.ny * direction.y) * (held === link.a ? 1 : -1);
        if (along < -FLOOR || link.measure().depth < -MARGIN) continue;
        const hasChanged = hold(link, holder, held, direction);
        if (held.heldIn !== mark) held.visits = 0;
        held.heldIn = mark;
        held.pusher = holder.pusher;
        if (held.visits > 0 && (!hasChanged || held.visits >= MAX_VISITS)) continue;
        held.visits++;
        queue.push(held);
      }
    }
  }

  #isHeldByWall(mover: Mover, { x, y }: Vector, mustBeStill: boolean): boolean {
    const { items, length } = mover.hits;
    for (let i = 0; i < length; i++) {
      const { wall, nx, ny, grips } = items[i];
      if (nx * x + ny * y < -FLOOR) continue;
      if (mustBeStill && !grips) {
        mover.loadVelocity();
        // One that has bounced off holds nothing up.
        if (mover.vx * nx + mover.vy * ny > 1e-6 * this.#dt) continue;
      }
      mover.pusher = (wall.x - wall.fromX) * x + (wall.y - wall.fromY) * y > 0 ? wall : undefined;
      return true;
    }
    return false;
  }

  readonly #part: Hold = (link, holder, held) => {
    if (link.depth <= 1e-9) return false;
    const by = held === link.a ? link.depth : -link.depth;
    link.isPressed = held.wasPushed = true;
    this.#slider.dx = link.nx * by;
    this.#slider.dy = link.ny * by;
    this.#slider.push(held);
    if (!held.room.contains(this.#box.enclose(held.body))) this.#hasLeftRoom = true;
    const isCrushed = link.measure().depth > CRUSHING && link.firstDepth <= CRUSHING;
    if (isCrushed && holder.pusher) held.crusher ??= holder.body;
    return true;
  };

  readonly #stop: Hold = ({ nx, ny }, holder, held, direction) => {
    if (direction === UP) held.isGrounded = true;
    holder.loadVelocity();
    held.loadVelocity();
    const closing = (held.vx - holder.vx) * nx + (held.vy - holder.vy) * ny;
    const isClosing = closing * (nx * direction.x + ny * direction.y) < 0;
    if (!isClosing) return false;
    held.vx -= nx * closing;
    held.vy -= ny * closing;
    return true;
  };
}
