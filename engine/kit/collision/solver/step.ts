import { List, Pool } from "../../../data/list.ts";
import { servicesOf, type Api, type Services } from "../../../store/index.ts";
import { colliderIndexOf, type ColliderIndex } from "../broad-phase/collider-index.ts";
import { FLOOR, MARGIN, checkCollider, type ColliderEntity } from "../collider.ts";
import type { Contacts } from "../contacts.ts";
import { Grid } from "../grid.ts";
import type { Layers } from "../layers.ts";
import {
  BAD,
  BODY,
  LIFT,
  OFF,
  SENSOR,
  WALL,
  inRunningOrder,
  type CollisionObject,
} from "../object.ts";
import { Probe } from "../shapes/probe.ts";
import { Box } from "../shapes/shape.ts";
import { Masses } from "./masses.ts";
import { Meetings } from "./meetings.ts";
import { Mover, type Hit } from "./mover.ts";
import { Slider } from "./slide.ts";
import { Stacks } from "./stacks.ts";

/** How often a tick looks for new neighbours, after a wall has driven bodies out of their room. */
const MAX_ROUNDS = 8;

/** One store's collision, a tick at a time. It keeps only memory, and the index, from one to the next. */
export class CollisionStep {
  readonly #services: Services;
  readonly #index: ColliderIndex;
  readonly #meetings: Meetings;
  readonly #slider: Slider;
  readonly #masses: Masses;
  readonly #stacks: Stacks;
  readonly #grid = new Grid();
  readonly #probe = new Probe();
  readonly #box = new Box();
  readonly #movers = new Pool(() => new Mover());
  /** The bodies and the sensors that are awake, in running order. */
  readonly #free = new List<CollisionObject>();
  /** The pairs that only notice each other, two entries to a pair. */
  readonly #sensing = new List<CollisionObject>();
  readonly #near = new List<CollisionObject>();
  /** The sensors that have something near them, and so must stay awake. */
  readonly #watchful = new Set<CollisionObject>();
  #dt = 0.5;

  constructor(api: Api) {
    this.#services = servicesOf(api);
    this.#index = colliderIndexOf(api);
    this.#meetings = new Meetings(api, this.#index);
    this.#slider = new Slider(this.#index, this.#meetings);
    this.#masses = new Masses(this.#slider);
    this.#stacks = new Stacks(this.#masses, this.#slider);
  }

  run(state: Record<string, Contacts | undefined>, api: Api, layers: Layers, dt: number): void {
    const movers = this.#movers;
    this.#dt = this.#slider.dt = dt;
    this.#index.prepare(layers);
    this.#meetings.begin();
    if (this.#survey(layers)) this.#findCarried(layers);
    for (let i = 0; i < movers.length; i++) this.#slider.slide(movers.items[i]);

    for (let round = 0; round < MAX_ROUNDS; round++) {
      this.#findPairs(layers);
      this.#masses.part();
      if (!this.#stacks.part(movers)) break;
    }
    this.#masses.exchangeMomentum();
    for (let i = 0; i < movers.length; i++) this.#meetWalls(movers.items[i]);
    this.#stacks.stop(movers, dt);
    this.#masses.noteMeetings(this.#meetings);

    this.#findSleepers();
    const { items, length } = this.#sensing;
    for (let i = 0; i < length; i += 2) this.#sense(items[i], items[i + 1]);
    this.#settle();
    this.#meetings.announce(state, api);
    for (let i = 0; i < movers.length; i++) this.#announceCrush(movers.items[i], api);
  }

  /** Sorts out what is awake. Returns whether any lift or ledge moves. */
  #survey(layers: Layers): boolean {
    const { items, length } = this.#index.awake;
    let isAnyCarrying = false;
    this.#movers.length = this.#free.length = 0;
    for (let i = 0; i < length; i++) {
      const object = items[i];
      if (object.role === BODY || object.role === SENSOR) this.#free.push(object);
      if (object.role === BODY) {
        object.slot = this.#movers.length;
        this.#movers.add().begin(object, this.#index.entityOf(object));
      } else if (object.role === BAD) {
        layers.check(this.#index.entityOf(object));
        checkCollider(this.#index.entityOf(object));
      } else if (object.role >= LIFT && object.isMoving) {
        isAnyCarrying = true;
      }
    }
    return isAnyCarrying;
  }

  /** A lift carries what stands on it, and the bodies with a mass that stand on those. */
  #findCarried(layers: Layers): void {
    const { items, length } = this.#movers;
    let isAnyCarried = false;
    for (let i = 0; i < length; i++) {
      this.#slider.findCarrier(items[i]);
      if (items[i].carrier && items[i].body.inverseMass > 0) isAnyCarried = true;
    }
    if (!isAnyCarried) return;
    this.#findPairs(layers);
    this.#stacks.passOnCarriers(this.#movers);
  }

  /** Finds the pairs among the bodies and the sensors that are awake. */
  #findPairs(layers: Layers): void {
    const { items, length } = this.#free;
    const boxes = this.#grid.prepare(length);
    this.#masses.clear();
    this.#sensing.length = 0;
    for (let i = 0; i < length; i++) {
      const object = items[i];
      const box = object.role === BODY ? this.#roomOf(object) : object.pathBox(this.#box);
      boxes[4 * i] = box.left;
      boxes[4 * i + 1] = box.top;
      boxes[4 * i + 2] = box.right;
      boxes[4 * i + 3] = box.bottom;
      this.#grid.groups[i] = object.layer;
    }
    this.#grid.forEachOverlap(this.#addPair, layers.partners);
  }

  #roomOf(body: CollisionObject): Box {
    const mover = this.#movers.items[body.slot];
    mover.firstLink = -1;
    if (body.inverseMass === 0) return body.pathBox(this.#box);
    const travel = Math.abs(body.x - body.fromX) + Math.abs(body.y - body.fromY);
    const size = body.radius + Math.min(body.halfWidth, body.halfHeight);
    body.pathBox(mover.room).grow(travel / 2 + size / 4);
    this.#near.length = 0;
    this.#index.collectWalls(body.layer, mover.room, this.#near);
    mover.isNearWall = this.#near.length > 0;
    return mover.room;
  }

  readonly #addPair = (i: number, j: number): void => {
    const a = this.#free.items[i];
    const b = this.#free.items[j];
    if (a.inverseMass > 0 && b.inverseMass > 0) {
      this.#masses.add(this.#movers.items[a.slot], this.#movers.items[b.slot]);
    } else {
      this.#addSensing(a, b);
    }
  };

  #addSensing(a: CollisionObject, b: CollisionObject): void {
    const isInOrder = inRunningOrder(a, b) < 0;
    this.#sensing.push(isInOrder ? a : b);
    this.#sensing.push(isInOrder ? b : a);
    // Bodies never sleep, so they find a sensor again by themselves.
    if (a.role === SENSOR && b.role !== BODY) this.#watchful.add(a);
    if (b.role === SENSOR && a.role !== BODY) this.#watchful.add(b);
  }

  /** Pairs what is awake with the sensors that sleep, and sensors with walls. No two sleepers meet. */
  #findSleepers(): void {
    const index = this.#index;
    const near = this.#near;
    const { items, length } = index.awake;
    for (let i = 0; i < length; i++) {
      const object = items[i];
      if (object.role <= BAD) continue;
      near.length = 0;
      index.collectStill(object.layer, object.pathBox(this.#box), near);
      if (object.role === SENSOR) index.collectWalls(object.layer, this.#box, near);
      for (let at = 0; at < near.length; at++) {
        const other = near.items[at];
        if (other.role >= WALL || !other.isAwake) this.#addSensing(object, other);
      }
    }
  }

  #meetWalls(mover: Mover): void {
    if (mover.wasPushed && (mover.isNearWall || mover.hits.length > 0)) {
      this.#slider.renewTouches(mover);
    }
    const { items, length } = mover.hits;
    for (let i = 0; i < length; i++) {
      const hit = items[i];
      if (hit.stops) this.#stop(mover, hit);
      if (this.#meetings.haveMet(mover.body, hit.wall)) continue;
      this.#meetings.add(mover.body, hit.wall, hit, true);
      if (hit.ny < FLOOR) mover.isGrounded = true;
    }
  }

  /** A wall gives a body none of its speed, but lets it keep up with one that draws back. */
  #stop(mover: Mover, { wall, nx, ny, grips, wasResting }: Hit): void {
    const dt = this.#dt;
    const isDrawingBack = wall.role === WALL && wall.isMoving && dt > 0;
    const travel = (wall.x - wall.fromX) * nx + (wall.y - wall.fromY) * ny;
    const wallSpeed = isDrawingBack ? Math.min(0, travel / dt) : 0;
    mover.loadVelocity();
    if (grips) {
      mover.vy = Math.min(mover.vy, wallSpeed / ny + 0);
      return;
    }
    const speed = Math.min(0, mover.vx * nx + mover.vy * ny - wallSpeed);
    const liesStill = mover.bounce > 0 && wasResting && -speed <= mover.restingSpeed(dt);
    const change = -speed * (liesStill ? 1 : 1 + mover.bounce);
    if (mover.entity.vx !== undefined) mover.vx += nx * change;
    if (mover.entity.vy !== undefined) mover.vy += ny * change;
  }

  /** Notes a meeting anywhere on the way, so that nothing is too fast to be noticed. */
  #sense(a: CollisionObject, b: CollisionObject): void {
    const probe = this.#probe.aim(a, b);
    const isTouching = probe.measure().gap <= MARGIN;
    const fromX = a.fromX - b.fromX;
    const fromY = a.fromY - b.fromY;
    probe.dx = probe.x - fromX;
    probe.dy = probe.y - fromY;
    probe.x = fromX;
    probe.y = fromY;
    const { time } = probe.sweep();
    if (isTouching) probe.time = Math.min(time, 1);
    else if (time === Infinity || (time === 0 && this.#meetings.wereTouching(a, b))) return;
    this.#meetings.add(a, b, probe.advance().face(), false);
  }

  /** Writes the results, and takes only the entities that they change. */
  #settle(): void {
    const index = this.#index;
    const { items, length } = index.awake;
    for (let i = 0; i < length; i++) {
      const object = items[i];
      if (object.role === BODY) this.#settleBody(this.#movers.items[object.slot]);
      else this.#settleOther(object);
    }
    index.keepAwake(staysAwake);
    for (const sensor of this.#watchful) index.wake(sensor);
    if (this.#watchful.size > 0) this.#watchful.clear();
  }

  #settleOther(object: CollisionObject): void {
    const { x, y, lastX, lastY } = this.#index.entityOf(object);
    if (object.role === OFF) {
      if (lastX === undefined && lastY === undefined) return;
      // Switched on again, it must not be swept from where it was switched off.
      const entity = this.#take(object);
      this.#services.unset(entity, "lastX");
      this.#services.unset(entity, "lastY");
    } else if (!Object.is(lastX, x) || !Object.is(lastY, y)) {
      const entity = this.#take(object);
      entity.lastX = x;
      entity.lastY = y;
    }
  }

  #settleBody(mover: Mover): void {
    const { body, hasVelocity, isGrounded } = mover;
    const entity =
      this.#index.isLive(body) && this.#index.isInPlace ? mover.entity : this.#take(body);
    entity.lastX = body.x;
    entity.lastY = body.y;
    entity.grounded = isGrounded;
    entity.x = body.x;
    entity.y = body.y;
    if (hasVelocity && entity.vx !== undefined) entity.vx = mover.vx;
    if (hasVelocity && entity.vy !== undefined) entity.vy = mover.vy;
  }

  #take({ ref }: CollisionObject): ColliderEntity {
    return this.#services.take(ref) as unknown as ColliderEntity;
  }

  #announceCrush({ body, crusher }: Mover, api: Api): void {
    if (!crusher) return;
    const { nx, ny } = this.#probe.aim(body, crusher).face();
    api.notify(`#${body.id}:crushed`, { id: crusher.id, type: crusher.ref.type, nx, ny });
  }
}

function staysAwake({ role }: CollisionObject): boolean {
  return role === BODY;
}
