import { List, Pool } from "../../../data/list.ts";
import { clamp } from "../../../math/scalar.ts";
import { MARGIN } from "../collider.ts";
import { Probe } from "../shapes/probe.ts";
import { Link } from "./link.ts";
import type { Meetings } from "./meetings.ts";
import type { Mover } from "./mover.ts";
import type { Slider } from "./slide.ts";

/** A few bodies are parted until they fit. A crowd gets two passes, and goes on in the next tick. */
const PARTINGS = 4000;
const MAX_PASSES = 32;
const CLOSE_ENOUGH = 1e-3;
/** A bounce runs through a row of this many bodies in one tick, at the least. */
const MAX_BOUNCES = 8;

/** Keeps bodies with a mass apart, and exchanges their momentum. */
export class Masses {
  readonly links = new Pool(() => new Link());
  readonly probe = new Probe();
  /** In the order in which they met. */
  readonly active = new List<Link>();
  readonly #slider: Slider;
  readonly #impacts = new List<Link>();

  constructor(slider: Slider) {
    this.#slider = slider;
  }

  clear(): void {
    this.links.length = this.active.length = 0;
  }

  add(a: Mover, b: Mover): void {
    const index = this.links.length;
    const link = this.links.add();
    link.begin(a, b, this.probe);
    link.nextOfA = a.firstLink;
    link.nextOfB = b.firstLink;
    a.firstLink = b.firstLink = index;
    if (link.isActive) this.active.push(link);
  }

  /** Moves the bodies apart, each by its share. */
  part(): void {
    const passes = clamp(Math.floor(PARTINGS / (this.links.length + 1)), 2, MAX_PASSES);
    for (let pass = 0; pass < passes; pass++) {
      const hasMoved = this.#partActive();
      const hasMet = this.#findImpacts();
      if (!hasMoved && !hasMet) return;
    }
  }

  activate(link: Link): boolean {
    if (link.isActive) return true;
    if (link.tryToActivate(this.probe)) this.active.push(link);
    return link.isActive;
  }

  exchangeMomentum(): void {
    const { items, length } = this.active;
    const passes = clamp(Math.floor(PARTINGS / (length + 1)), 1, MAX_PASSES);
    for (let pass = 0; pass < Math.max(passes, MAX_BOUNCES); pass++) {
      let hasClosed = false;
      let hasBounced = false;
      for (let i = 0; i < length; i++) {
        if (!this.#collide(items[i])) continue;
        hasClosed = true;
        if (items[i].a.bounce > 0 && items[i].b.bounce > 0) hasBounced = true;
      }
      if (!hasBounced && (!hasClosed || pass + 1 >= passes)) return;
    }
  }

  noteMeetings(meetings: Meetings): void {
    const { items, length } = this.links;
    const { probe } = this;
    for (let i = 0; i < length; i++) {
      const link = items[i];
      const a = link.a.body;
      const b = link.b.body;
      if (link.isPressed) {
        link.time = 1;
        meetings.add(a, b, link, false);
      } else if (probe.aim(a, b).measure().gap <= MARGIN) {
        probe.face().time = 1;
        meetings.add(a, b, probe, false);
      }
    }
  }

  /** Returns whether any overlap was worth another pass. */
  #partActive(): boolean {
    const { items, length } = this.active;
    let hasMoved = false;
    for (let i = 0; i < length; i++) {
      if (items[i].measure().depth <= 0) continue;
      if (items[i].depth > CLOSE_ENOUGH) hasMoved = true;
      this.#part(items[i]);
    }
    return hasMoved;
  }

  /** The earliest first, since it cuts a path short that would have gone on to meet others. */
  #findImpacts(): boolean {
    const { items, length } = this.links;
    const impacts = this.#impacts;
    impacts.length = 0;
    for (let i = 0; i < length; i++) {
      if (items[i].isActive) continue;
      items[i].sweep(this.probe);
      if (items[i].time < Infinity) impacts.push(items[i]);
    }
    impacts.sort(byTime);
    for (let i = 0; i < impacts.length; i++) {
      const link = impacts.items[i];
      if (this.activate(link) && link.measure().depth > 0) this.#part(link);
    }
    return impacts.length > 0;
  }

  /** What one of them cannot give, for a wall or for lack of room, the other gives. */
  #part(link: Link): void {
    const { a, b } = link;
    link.isPressed = true;
    link.depth *= a.body.inverseMass / (a.body.inverseMass + b.body.inverseMass);
    this.#shift(a, link);
    this.#shift(b, link.measure());
    if (link.measure().depth > 1e-9) this.#shift(a, link);
  }

  /** Moves one of the two away from the other by the link's `depth`, within its room. */
  #shift(mover: Mover, link: Link): void {
    const { body, room } = mover;
    const by = mover === link.a ? link.depth : -link.depth;
    const reachX = body.halfWidth + body.radius;
    const reachY = body.halfHeight + body.radius;
    const x = Math.max(room.left + reachX, Math.min(room.right - reachX, body.x + link.nx * by));
    const y = Math.max(room.top + reachY, Math.min(room.bottom - reachY, body.y + link.ny * by));
    mover.wasPushed = true;
    if (mover.isNearWall) {
      this.#slider.dx = x - body.x;
      this.#slider.dy = y - body.y;
      this.#slider.push(mover);
    } else {
      body.x = x;
      body.y = y;
    }
  }

  /** Returns whether they were closing. */
  #collide(link: Link): boolean {
    const { a, b, nx, ny } = link;
    if (!link.isPressed && link.measure().depth < -MARGIN) return false;
    a.loadVelocity();
    b.loadVelocity();
    const closing = a.vx * nx + a.vy * ny - (b.vx * nx + b.vy * ny);
    if (!(closing < -1e-9)) return false;
    const share = a.body.inverseMass / (a.body.inverseMass + b.body.inverseMass);
    const rebound = -closing * (1 + Math.min(a.bounce, b.bounce));
    a.vx += nx * (rebound * share);
    a.vy += ny * (rebound * share);
    b.vx += nx * (rebound * (share - 1));
    b.vy += ny * (rebound * (share - 1));
    return true;
  }
}

function byTime(a: Link, b: Link): number {
  return a.time < b.time ? -1 : Number(a.time > b.time);
}
