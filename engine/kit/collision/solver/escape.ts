import { List } from "../../../data/list.ts";
import type { Vector } from "../../../math/vec.ts";
import type { ColliderIndex } from "../broad-phase/collider-index.ts";
import { FLOOR, MARGIN, SKIN, SNUG } from "../collider.ts";
import { LEDGE, inRunningOrder, type CollisionObject } from "../object.ts";
import { Probe } from "../shapes/probe.ts";
import { Box } from "../shapes/shape.ts";
import type { Meetings } from "./meetings.ts";
import type { Mover } from "./mover.ts";

/** A straight way out, and how far along it the body is known to be in a wall. */
interface Way extends Vector {
  distance: number;
}

/** Deeper than this is in the wall, and no snug fit. */
const DEEP = -SNUG - SKIN;
const VERTICAL = [
  { x: 0, y: -1 },
  { x: 0, y: 1 },
];
const HORIZONTAL = [
  { x: 1, y: 0 },
  { x: -1, y: 0 },
];

/** Gets a body out of the walls that it begins a tick in. Walls that touch count as one piece. */
export class Escape {
  readonly #index: ColliderIndex;
  readonly #meetings: Meetings;
  readonly #probe = new Probe();
  readonly #box = new Box();
  readonly #near = new List<CollisionObject>();

  constructor(index: ColliderIndex, meetings: Meetings) {
    this.#index = index;
    this.#meetings = meetings;
  }

  /** `walls` are those near the body. If it is pinned in some, they are added to `crushers`. */
  run(mover: Mover, walls: List<CollisionObject>, crushers: List<CollisionObject>): void {
    const { body } = mover;
    let least = Infinity;
    for (let i = 0; i < walls.length; i++) {
      if (walls.items[i].role === LEDGE) continue;
      least = Math.min(least, this.#aim(body, walls.items[i]).measure().gap);
    }
    if (least > 0) return;

    // Leaving each wall in turn is right for one wall or a corner, and recordings hold its result.
    this.#leaveInTurn(mover, walls);
    const isFree = this.#wallsAround(body, 0).length === 0;
    if (isFree && least >= DEEP) return;
    const { x, y } = body;
    body.x = body.fromX;
    body.y = body.fromY;
    if (least >= DEEP) {
      mover.hits.length = 0;
      mover.isSnug = true;
      return;
    }

    const inside = this.#wallsAround(body, DEEP);
    const way = this.#shortestWay(body, inside);
    const isShortest =
      way !== undefined &&
      Math.abs(body.x + way.x * way.distance - x) + Math.abs(body.y + way.y * way.distance - y) <=
        0.01;
    if (isFree && isShortest) {
      body.x = x;
      body.y = y;
      return;
    }
    mover.hits.length = 0;
    if (way) this.#leaveBy(mover, way);
    else for (const wall of inside) crushers.push(wall);
    mover.isSnug = this.#wallsAround(body, 0).some((wall) => !crushers.includes(wall));
  }

  /** The body as it is, and the wall as the tick begins. */
  #aim(body: CollisionObject, wall: CollisionObject): Probe {
    const probe = this.#probe.aim(body, wall);
    probe.x = body.x - wall.fromX;
    probe.y = body.y - wall.fromY;
    return probe;
  }

  #leaveInTurn(mover: Mover, walls: List<CollisionObject>): void {
    const { body } = mover;
    for (let i = 0; i < walls.length; i++) {
      const wall = walls.items[i];
      if (wall.role === LEDGE || this.#isSeam(body, wall, walls)) continue;
      const probe = this.#aim(body, wall).measure();
      if (probe.gap > 0) continue;
      const depth = SKIN - probe.gap;
      probe.face();
      body.x += probe.nx * depth;
      body.y += probe.ny * depth;
      this.#addHit(mover, wall);
    }
  }

  /** Whether it meets the wall only at a corner, and that is a joint in the side that the body is against. */
  #isSeam(body: CollisionObject, wall: CollisionObject, walls: List<CollisionObject>): boolean {
    if (!this.#aim(body, wall).isAtCorner(SNUG)) return false;
    let isAgainstSide = false;
    for (let i = 0; i < walls.length; i++) {
      const probe = this.#aim(body, walls.items[i]).measure();
      if (probe.gap > 0 || probe.isAtCorner(SNUG)) continue;
      if (probe.face().nx === 0) return false;
      isAgainstSide = true;
    }
    return isAgainstSide;
  }

  #addHit(mover: Mover, wall: CollisionObject): void {
    const hit = mover.hits.add();
    hit.wall = wall;
    hit.time = 0;
    hit.nx = this.#probe.nx;
    hit.ny = this.#probe.ny;
    hit.stops = true;
    hit.wasResting = false;
    hit.grips = wall.polygon !== undefined && hit.ny < FLOOR && mover.entity.gravity !== 0;
  }

  /** The walls whose gap to the body is no more than that, in running order. */
  #wallsAround(body: CollisionObject, gap: number): CollisionObject[] {
    const near = this.#near;
    near.length = 0;
    this.#index.collectWalls(body.layer, this.#box.enclose(body).grow(MARGIN), near);
    const isIn = (wall: CollisionObject): boolean =>
      wall.role !== LEDGE && this.#aim(body, wall).measure().gap <= gap;
    return near.toArray().filter(isIn).sort(inRunningOrder);
  }

  /**
   * Follows all ways at once, always the one that has got least far, until one is free. It gives
   * `undefined` if the body is pinned, between a wall that it is in and one that it is against.
   */
  #shortestWay(body: CollisionObject, inside: CollisionObject[]): Way | undefined {
    const beside = this.#wallsAround(body, MARGIN).filter((wall) => !inside.includes(wall));
    const pressing = inside.filter(
      (wall) => wall.isMoving || this.#meetings.wereTouching(body, wall),
    );
    if (beside.some((barrier) => this.#isClosedOn(body, barrier, pressing))) return undefined;

    const normals = inside.map((wall) => {
      const { nx, ny } = this.#aim(body, wall).face();
      return { x: nx, y: ny };
    });
    const ways = [...normals, ...VERTICAL, ...HORIZONTAL].map(({ x, y }) => ({
      x,
      y,
      distance: 0,
    }));
    ways.push(...this.#cornerWays(body, inside));
    while (true) {
      const way = ways.reduce((best, each) => (each.distance < best.distance ? each : best));
      if (way.distance === Infinity) return undefined;
      // A body that was put deep in the ground may cross other walls. One that a wall came to may not.
      const barrier = this.#barrierOn(body, way, inside, pressing.length > 0);
      if (barrier) {
        if (beside.includes(barrier) && this.#isHeldOn(body, barrier, pressing)) return undefined;
        way.distance = Infinity;
        continue;
      }
      body.x += way.x * way.distance;
      body.y += way.y * way.distance;
      const steps = this.#wallsAround(body, DEEP).map((wall) => this.#depthAlong(body, wall, way));
      body.x = body.fromX;
      body.y = body.fromY;
      if (steps.length === 0) return way;
      way.distance += steps.reduce((a, b) => Math.max(a, b), SKIN + way.distance * 1e-12);
    }
  }

  #barrierOn(body: CollisionObject, way: Way, inside: CollisionObject[], isAnyWall: boolean) {
    const near = this.#near;
    const dx = way.x * way.distance;
    const dy = way.y * way.distance;
    near.length = 0;
    this.#index.collectWalls(body.layer, this.#box.enclose(body).stretch(dx, dy), near);
    const blocking = near.toArray().filter((wall) => {
      if (wall.role === LEDGE || inside.includes(wall)) return false;
      if (!isAnyWall && !this.#meetings.wereTouching(body, wall)) return false;
      const probe = this.#aim(body, wall);
      probe.radius += DEEP;
      probe.dx = dx;
      probe.dy = dy;
      return probe.sweep().time < Infinity;
    });
    const gapTo = (wall: CollisionObject): number => this.#aim(body, wall).measure().gap;
    return blocking.sort((a, b) => gapTo(a) - gapTo(b) || inRunningOrder(a, b)).at(0);
  }

  /** Whether one of the walls moves toward the barrier. */
  #isClosedOn(body: CollisionObject, barrier: CollisionObject, walls: CollisionObject[]): boolean {
    const { nx, ny } = this.#aim(body, barrier).face();
    const speedOf = ({ x, y, fromX, fromY }: CollisionObject): number =>
      (x - fromX) * nx + (y - fromY) * ny;
    return walls.some((wall) => speedOf(wall) - speedOf(barrier) < -SKIN);
  }

  /** Whether the way out of one of the walls leads into the barrier. */
  #isHeldOn(body: CollisionObject, barrier: CollisionObject, walls: CollisionObject[]): boolean {
    const { nx, ny } = this.#aim(body, barrier).face();
    return walls.some((wall) => this.#aim(body, wall).face().nx * nx + this.#probe.ny * ny < -0.5);
  }

  /** Out of a corner, where the body must leave some walls sideways and the others up or down. */
  #cornerWays(body: CollisionObject, inside: CollisionObject[]): Way[] {
    const ways: Way[] = [];
    if (inside.length < 2 || inside.length > 64) return ways;
    for (const across of HORIZONTAL) {
      for (const along of VERTICAL) {
        const depths = inside
          .map((wall) => ({
            x: this.#depthAlong(body, wall, across),
            y: this.#depthAlong(body, wall, along),
          }))
          .sort((a, b) => b.x - a.x);
        for (let i = 1, y = 0; i < depths.length; i++) {
          y = Math.max(y, depths[i - 1].y);
          const { x } = depths[i];
          if (x === depths[i - 1].x) continue;
          const distance = Math.sqrt(x * x + y * y);
          ways.push({ x: (across.x * x) / distance, y: (along.y * y) / distance, distance });
        }
      }
    }
    return ways;
  }

  /** How far the body must go in that direction to be out of the wall. It comes back from beyond it to see. */
  #depthAlong(body: CollisionObject, wall: CollisionObject, { x, y }: Vector): number {
    const { left, top, right, bottom } = this.#box.enclose(wall);
    const beyond =
      right - left + bottom - top + 2 * (body.halfWidth + body.halfHeight + body.radius) + 1;
    const probe = this.#aim(body, wall);
    probe.x += x * beyond;
    probe.y += y * beyond;
    probe.dx = -x * beyond;
    probe.dy = -y * beyond;
    return beyond * (1 - Math.min(1, probe.sweep().time));
  }

  #leaveBy(mover: Mover, way: Way): void {
    const { body } = mover;
    body.x += way.x * (way.distance + SKIN);
    body.y += way.y * (way.distance + SKIN);
    for (const wall of this.#wallsAround(body, MARGIN)) {
      const probe = this.#aim(body, wall).face();
      const isLeft = probe.nx * way.x + probe.ny * way.y > 1e-6 && !probe.isAtCorner(MARGIN);
      if (isLeft) this.#addHit(mover, wall);
    }
  }
}
