import type { Contact } from "../kit/collision/collider.ts";
import { PHYSICS } from "../kit/collision/contacts.ts";
import { byRunningOrder, readerOf, type Api, type EntityRef } from "../store/index.ts";
import { currentEntity } from "./entities/current.ts";
import { allLines, idsIn, lineOf, linesWith, recountLines } from "./pairs.ts";
import { measureHit, type Hit } from "./rapier/impact.ts";
import type { Simulation } from "./rapier/simulation.ts";

/** The payload of a body's `collisionEnter`. `x` and `y` are where the two met. */
export interface Impact extends Contact {
  x: number;
  y: number;
  /** How fast they closed along the normal. */
  speed: number;
  /** The force that stops them, or bounces them, in one tick. It is 0 for a sensor. */
  force: number;
}

/** The events of `physicsSystem`, for a game that declares its own. */
export interface PhysicsEvents {
  collisionEnter: Impact;
  /** The other entity may have been removed. */
  collisionExit: Pick<Contact, "id" | "type">;
}

/** The id of the entity that remembers what touches what, so that a rebuilt world announces nothing twice. */
export const TOUCHES = `${PHYSICS}/contacts`;

/** The ids of the bodies that this one touched after the last step, in running order. */
export function touchingBodies(api: object, id: string): string[] {
  const others = linesWith(pairsIn(api), id).flatMap((line) =>
    idsIn(line).filter((each) => each !== id),
  );
  return inRunningOrder(api, others);
}

/** Leaves out repeats, and those that are gone. */
export function inRunningOrder(api: object, ids: readonly string[]): string[] {
  const reader = readerOf(api);
  const refs = [...new Set(ids)].flatMap((id) => reader.find(id) ?? []);
  return refs.sort(byRunningOrder).map(({ id }) => id);
}

function pairsIn(api: object): string {
  const pairs = currentEntity(api, TOUCHES)?.pairs;
  return typeof pairs === "string" ? pairs : "";
}

/** What a step has done. */
export interface StepContacts {
  readonly simulation: Simulation;
  readonly dt: number;
  /** The bodies whose colliders went or were made again, or `"all"`. Rapier reports their contacts afresh. */
  readonly reshaped: ReadonlySet<string> | "all";
  /** The types of the bodies that were removed. */
  readonly removed: ReadonlyMap<string, string>;
}

/** What a step has done to two bodies. */
interface Meeting {
  readonly a: string;
  readonly b: string;
  /** Their old contacts no longer count. */
  readonly isFresh: boolean;
  /** How many more pairs of their colliders touch, and the last pair that began to. */
  gain: number;
  colliders?: [ofA: number, ofB: number];
}

interface Notice {
  readonly to: EntityRef;
  readonly about: string;
  readonly payload: object;
}

/** Sends the exits and then the enters, each in running order. Returns the new pairs, if they may have changed. */
export function announceContacts(api: Api, step: StepContacts): string | undefined {
  const { simulation, dt, removed } = step;
  const old = pairsIn(api);
  const meetings = meetingsIn(step, old);
  if (meetings.size === 0) return undefined;
  const reader = readerOf(api);
  const exits: Notice[] = [];
  const enters: Notice[] = [];

  function noteExit(id: string, about: string): void {
    const to = removed.has(id) ? undefined : reader.find(id);
    const type = removed.get(about) ?? reader.find(about)?.type ?? "";
    if (to) exits.push({ to, about, payload: { id: about, type } });
  }

  function noteEnter(id: string, about: string, hit: Hit, sign: number): void {
    const { nx, ny, x, y, speed, force } = hit;
    const { type } = reader.find(about)!;
    const payload: Impact = {
      id: about,
      type,
      nx: sign * nx + 0,
      ny: sign * ny + 0,
      x,
      y,
      speed,
      force,
    };
    enters.push({ to: reader.find(id)!, about, payload });
  }

  const pairs = recountLines(old, meetings.keys(), (line, before) => {
    const { a, b, isFresh, gain, colliders } = meetings.get(line)!;
    const after = Math.max(0, (isFresh ? 0 : before) + gain);
    const isReplaced = removed.has(a) || removed.has(b);
    if (before > 0 && (after === 0 || isReplaced)) {
      noteExit(a, b);
      noteExit(b, a);
    }
    if (after > 0 && (before === 0 || isReplaced)) {
      const hit = measureHit(simulation, colliders!, dt);
      noteEnter(a, b, hit, 1);
      noteEnter(b, a, hit, -1);
    }
    return after;
  });
  send(api, "collisionExit", exits);
  send(api, "collisionEnter", enters);
  return pairs;
}

/** By their lines. */
function meetingsIn({ simulation, reshaped }: StepContacts, pairs: string): Map<string, Meeting> {
  const meetings = new Map<string, Meeting>();
  const stale =
    reshaped === "all" ? allLines(pairs) : [...reshaped].flatMap((id) => linesWith(pairs, id));
  for (const line of stale) {
    const [a, b] = idsIn(line);
    meetings.set(line, { a, b, isFresh: true, gain: 0 });
  }
  simulation.drainEvents((first, second, hasBegun) => {
    const one = simulation.ownerOf(first)?.id;
    const other = simulation.ownerOf(second)?.id;
    if (one === undefined || other === undefined) return;
    const a = one < other ? one : other;
    const b = one < other ? other : one;
    const line = lineOf(a, b);
    const meeting = meetings.get(line) ?? { a, b, isFresh: false, gain: 0 };
    meetings.set(line, meeting);
    meeting.gain += hasBegun ? 1 : -1;
    if (hasBegun) meeting.colliders = a === one ? [first, second] : [second, first];
  });
  return meetings;
}

function send(api: Api, name: string, notices: Notice[]): void {
  notices.sort((x, y) => byRunningOrder(x.to, y.to) || (x.about < y.about ? -1 : 1));
  for (const { to, payload } of notices) api.notify(`#${to.id}:${name}`, payload);
}
