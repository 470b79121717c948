import { List } from "../../../data/list.ts";
import type { ColliderIndex } from "../broad-phase/collider-index.ts";
import { FLOOR, MARGIN, SKIN, SNUG } from "../collider.ts";
import { LEDGE, LIFT, inRunningOrder, type CollisionObject } from "../object.ts";
import { Probe } from "../shapes/probe.ts";
import { Box } from "../shapes/shape.ts";
import { Escape } from "./escape.ts";
import type { Meetings } from "./meetings.ts";
import type { Hit, Mover } from "./mover.ts";

const MAX_SLIDES = 4;
/** Among moving walls and slopes a path has more bends. */
const MAX_SLIDES_IF_BUSY = 10;
/** How far the steepest floor falls for each unit across. */
const STEEPEST = 1.05;

/** Moves bodies along their paths, and slides them along the walls on the way. */
export class Slider {
  /** The move that is left. */
  dx = 0.5;
  dy = 0.5;
  dt = 0.5;
  readonly #index: ColliderIndex;
  readonly #escape: Escape;
  readonly #probe = new Probe();
  /** The walls in `searched`, in running order. */
  readonly #walls = new List<CollisionObject>();
  readonly #searched = new Box();
  readonly #needed = new Box();
  /** The walls that the body cannot get out of, which it passes through. */
  readonly #crushers = new List<CollisionObject>();
  /** The share of the tick that is left. */
  #left = 0.5;
  #hasMovingWall = false;
  #hasSlope = false;

  constructor(index: ColliderIndex, meetings: Meetings) {
    this.#index = index;
    this.#escape = new Escape(index, meetings);
  }

  /** Takes a body from where it was to where it wants to be. */
  slide(mover: Mover): void {
    const { body, carrier } = mover;
    const { x, y } = body;
    const isRising = y < body.fromY;
    this.#begin(body);
    if (!this.#search(mover) && !carrier) {
      // `fromX + dx` could differ from `x` in the last bit.
      body.x = x;
      body.y = y;
      return;
    }
    if (carrier) {
      this.dx += carrier.x - carrier.fromX;
      this.dy += carrier.y - carrier.fromY;
    }
    this.#escape.run(mover, this.#walls, this.#crushers);
    const crushedBefore = this.#crushers.length;
    this.#follow(mover);
    if (this.#hasSlope && !isRising && mover.entity.grounded) {
      this.#keepToGround(mover, Math.abs(x - body.fromX));
    }
    for (let i = crushedBefore; i < this.#crushers.length; i++) {
      const wall = this.#crushers.items[i];
      const { gap } = this.#probe.aim(body, wall).measure();
      if (gap < -SNUG - SKIN && wall.role !== LEDGE) mover.crusher ??= wall;
    }
    this.noteTouches(mover);
  }

  /** Moves a body on by `dx` and `dy`, among the walls where the tick leaves them. */
  push(mover: Mover): void {
    this.#left = 0;
    this.#crushers.length = 0;
    this.#search(mover);
    const { items, length } = this.#walls;
    for (let i = 0; i < length; i++) {
      const { gap } = this.#probe.aim(mover.body, items[i]).measure();
      if (gap < -SNUG - SKIN) this.#crushers.push(items[i]);
    }
    this.#follow(mover);
  }

  /** Notes the walls that a body is beside. */
  noteTouches(mover: Mover): void {
    this.dx = this.dy = this.#left = 0;
    this.#cover(mover);
    const { items, length } = this.#walls;
    for (let i = 0; i < length; i++) {
      const probe = this.#probe.aim(mover.body, items[i]).measure();
      if (!(probe.gap <= MARGIN)) continue;
      const { gap } = probe;
      probe.face();
      if (items[i].role === LEDGE && (gap < -SNUG - SKIN || probe.ny >= FLOOR)) continue;
      this.#addHit(mover, items[i]).stops = false;
    }
  }

  /** For a body that has been pushed: it forgets the walls that it has left, and finds the new ones. */
  renewTouches(mover: Mover): void {
    const { items, length } = mover.hits;
    mover.hits.length = 0;
    for (let i = 0; i < length; i++) {
      const hit = items[i];
      if (!hit.stops || this.#probe.aim(mover.body, hit.wall).measure().gap > MARGIN) continue;
      items[i] = items[mover.hits.length];
      mover.hits.push(hit);
    }
    this.dx = this.dy = 0;
    this.#search(mover);
    this.noteTouches(mover);
  }

  /** Finds the moving lift or ledge that a body stands on as the tick begins. */
  findCarrier(mover: Mover): void {
    const { body } = mover;
    const walls = this.#walls;
    walls.length = 0;
    this.#index.collectWalls(body.layer, body.pathBox(this.#needed), walls);
    walls.sort(inRunningOrder);
    for (let i = 0; i < walls.length && !mover.carrier; i++) {
      const wall = walls.items[i];
      if (wall.role >= LIFT && wall.isMoving && this.standsOn(body, wall)) mover.carrier = wall;
    }
  }

  /** As the tick begins. */
  standsOn(body: CollisionObject, below: CollisionObject): boolean {
    const probe = this.#probe.aim(body, below);
    probe.x = body.fromX - below.fromX;
    probe.y = body.fromY - below.fromY;
    const { gap } = probe.measure();
    return (
      gap <= MARGIN && (gap >= -SNUG - SKIN || below.role !== LEDGE) && probe.face().ny < FLOOR
    );
  }

  #begin(body: CollisionObject): void {
    this.dx = body.x - body.fromX;
    this.dy = body.y - body.fromY;
    body.x = body.fromX;
    body.y = body.fromY;
    this.#left = 1;
    this.#crushers.length = 0;
  }

  /** Finds the walls near the move that is left, with room to slide. Returns whether there is any. */
  #search({ body }: Mover): boolean {
    const walls = this.#walls;
    const room = (Math.abs(this.dx) + Math.abs(this.dy)) / 2 + MARGIN;
    walls.length = 0;
    this.#searched.enclose(body).stretch(this.dx, this.dy).grow(room);
    this.#index.collectWalls(body.layer, this.#searched, walls);
    walls.sort(inRunningOrder);
    this.#hasMovingWall = this.#hasSlope = false;
    for (let i = 0; i < walls.length; i++) {
      if (walls.items[i].isMoving) this.#hasMovingWall = true;
      if (walls.items[i].polygon) this.#hasSlope = true;
    }
    return walls.length > 0;
  }

  /** Searches again if the move that is left leads out of what was searched. */
  #cover(mover: Mover): void {
    const needed = this.#needed.enclose(mover.body).stretch(this.dx, this.dy);
    if (!this.#searched.contains(needed)) this.#search(mover);
  }

  #follow(mover: Mover): void {
    const { body } = mover;
    const probe = this.#probe;
    let last: Hit | undefined;
    for (let slides = 0; ; slides++) {
      this.#cover(mover);
      const isBusy = this.#hasMovingWall || this.#hasSlope;
      if (slides >= (isBusy ? MAX_SLIDES_IF_BUSY : MAX_SLIDES)) return this.#giveUp(mover);
      if (this.dx === 0 && this.dy === 0 && !(this.#hasMovingWall && this.#left > 0)) return;
      const wall = this.#firstHit(mover);
      const time = wall ? probe.time : 1;
      body.x += this.dx * time;
      body.y += this.dy * time;
      if (!wall) return;
      const hit = this.#addHit(mover, wall);
      this.#deflect(mover, hit);
      if (last && (wall.isMoving || last.wall.isMoving)) this.#wedge(hit, last);
      last = hit;
    }
  }

  /** The body stays where it is, and a wall that has yet to finish its move may close on it. */
  #giveUp({ body }: Mover): void {
    const { items, length } = this.#walls;
    for (let i = 0; i < length; i++) {
      const wall = items[i];
      if (wall.isMoving && wall.role !== LEDGE && this.#probe.aim(body, wall).measure().gap < 0) {
        this.#crushers.push(wall);
      }
    }
  }

  /** Leaves the time and the normal in the probe. */
  #firstHit(mover: Mover): CollisionObject | undefined {
    const probe = this.#probe;
    const { items, length } = this.#walls;
    let first: CollisionObject | undefined;
    let time = Infinity;
    let nx = 0;
    let ny = 0;
    for (let i = 0; i < length; i++) {
      const wall = items[i];
      if (this.#crushers.includes(wall)) continue;
      if (wall.role === LEDGE && this.#aim(mover, wall).measure().gap < -SNUG - SKIN) continue;
      if (this.#aim(mover, wall).sweep().time >= time) continue;
      probe.advance().face();
      // From outside, a hit is a hit even on a corner, where the normal may be either side's.
      if (!(probe.time > 0 || probe.dx * probe.nx + probe.dy * probe.ny < 0)) continue;
      if (
        wall.role === LEDGE &&
        !(probe.ny < FLOOR && probe.dy * probe.ny + probe.dx * probe.nx < 0)
      ) {
        continue;
      }
      first = wall;
      time = probe.time;
      nx = probe.nx;
      ny = probe.ny;
    }
    if (first && !mover.isSnug && this.#isFlush(mover, first)) {
      mover.isSnug = true;
      return this.#firstHit(mover);
    }
    probe.time = time;
    probe.nx = nx;
    probe.ny = ny;
    return first;
  }

  /** Sets the probe to the rest of the move, as the wall sees it. */
  #aim({ body, isSnug }: Mover, wall: CollisionObject): Probe {
    const probe = this.#probe.aim(body, wall);
    const wallX = (wall.x - wall.fromX) * this.#left;
    const wallY = (wall.y - wall.fromY) * this.#left;
    probe.x = body.x - (wall.x - wallX);
    probe.y = body.y - (wall.y - wallY);
    probe.dx = this.dx - wallX;
    probe.dy = this.dy - wallY;
    if (isSnug && wall.role !== LEDGE) probe.radius -= SNUG;
    return probe;
  }

  /** Whether the body would only scrape along the wall's side, as at the mouth of a corridor of its size. */
  #isFlush(mover: Mover, wall: CollisionObject): boolean {
    const { x, y, dx, dy, halfWidth, halfHeight, radius, polygon } = this.#aim(mover, wall);
    if (polygon || wall.role === LEDGE) return false;
    const outX = Math.abs(x) - halfWidth - radius;
    const outY = Math.abs(y) - halfHeight - radius;
    if (outY >= -SNUG && outY <= 0 && dx * x < 0) {
      if (Math.abs(dy) < 1e-9 || this.#isBacked(mover, 0, Math.sign(y))) return true;
    }
    if (outX >= -SNUG && outX <= 0 && dy * y < 0) {
      if (Math.abs(dx) < 1e-9 || this.#isBacked(mover, Math.sign(x), 0)) return true;
    }
    return false;
  }

  /** Whether the body touches a wall in that direction. */
  #isBacked(mover: Mover, x: number, y: number): boolean {
    const { items, length } = this.#walls;
    for (let i = 0; i < length; i++) {
      const probe = this.#aim(mover, items[i]).measure();
      if (probe.gap <= MARGIN && probe.face().nx * x + probe.ny * y < -0.99) return true;
    }
    return false;
  }

  #addHit(mover: Mover, wall: CollisionObject): Hit {
    const hit = mover.hits.add();
    hit.wall = wall;
    hit.time = 1;
    hit.nx = this.#probe.nx;
    hit.ny = this.#probe.ny;
    hit.stops = true;
    hit.grips = hit.wasResting = false;
    return hit;
  }

  /** Turns the rest of the move along the wall that the body has just reached. */
  #deflect(mover: Mover, hit: Hit): void {
    const { body } = mover;
    const { wall, nx, ny } = hit;
    const rest = 1 - this.#probe.time;
    const wallX = (wall.x - wall.fromX) * this.#left;
    const wallY = (wall.y - wall.fromY) * this.#left;
    this.#left *= rest;
    const closedX = body.fromX - body.x + (wall.x - wall.fromX) * (1 - this.#left);
    const closedY = body.fromY - body.y + (wall.y - wall.fromY) * (1 - this.#left);
    hit.wasResting = Math.abs(closedX * nx + closedY * ny - SKIN) < SKIN / 100;
    hit.grips = this.#hasSlope && ny < FLOOR && this.#canGrip(mover, hit);

    const dx = this.dx - wallX;
    const dy = this.dy - wallY;
    if (hit.grips) {
      body.y += SKIN / ny;
      this.dx *= rest;
      this.dy = (wallY - (dx * nx) / ny) * rest;
    } else {
      const into = dx * nx + dy * ny;
      body.x += nx * SKIN;
      body.y += ny * SKIN;
      this.dx = (dx - nx * into + wallX) * rest;
      this.dy = (dy - ny * into + wallY) * rest;
    }
  }

  #canGrip(mover: Mover, { wasResting }: Hit): boolean {
    if (mover.entity.gravity === 0) return false;
    mover.loadVelocity();
    return mover.bounce === 0 || (wasResting && Math.abs(mover.vy) <= mover.restingSpeed(this.dt));
  }

  /** Between two walls, of which one moves, the body goes where both let it, or else is crushed. */
  #wedge(hit: Hit, last: Hit): void {
    const lastPush = this.#pushOf(last);
    if (hit.wall === last.wall || this.dx * last.nx + this.dy * last.ny >= lastPush - 1e-9) return;
    const push = this.#pushOf(hit);
    const cross = hit.nx * last.ny - hit.ny * last.nx;
    if (Math.abs(cross) > 0.1) {
      this.dx = (push * last.ny - lastPush * hit.ny) / cross;
      this.dy = (lastPush * hit.nx - push * last.nx) / cross;
    } else if (hit.nx * last.nx + hit.ny * last.ny < 0) {
      // The one that closes in faster passes into the body, and a ledge gives way before any wall.
      const isHitFaster = hit.wall.isMoving && (push > lastPush || !last.wall.isMoving);
      const isHitYielding = hit.wall.role === LEDGE || (last.wall.role !== LEDGE && isHitFaster);
      const yielding = isHitYielding ? hit : last;
      const holding = isHitYielding ? last : hit;
      this.#crushers.push(yielding.wall);
      const excess = this.dx * holding.nx + this.dy * holding.ny - this.#pushOf(holding);
      this.dx -= holding.nx * excess;
      this.dy -= holding.ny * excess;
    }
  }

  /** How far the wall has yet to move along its normal. */
  #pushOf({ wall, nx, ny }: Hit): number {
    return ((wall.x - wall.fromX) * nx + (wall.y - wall.fromY) * ny) * this.#left;
  }

  /** Takes a body that has walked off the top of a slope down to it again. */
  #keepToGround(mover: Mover, walked: number): void {
    const { body } = mover;
    if (mover.entity.gravity === 0) return;
    mover.loadVelocity();
    if (mover.vy < 0) return;
    this.dx = this.#left = 0;
    this.dy = 2 * STEEPEST * walked + MARGIN;
    this.#cover(mover);
    const wall = this.#firstHit(mover);
    if (!wall || this.#probe.ny >= FLOOR) return;
    const drop = this.dy * this.#probe.time;
    const hit = this.#addHit(mover, wall);
    hit.wasResting = true;
    hit.grips = this.#canGrip(mover, hit);
    if (hit.grips) body.y += drop + SKIN / hit.ny;
    else mover.hits.length--;
  }
}
