import type { Contact } from "../kit/collision/collider.ts";
import { PHYSICS } from "../kit/collision/contacts.ts";
import { byRunningOrder, readerOf, type Api, type EntityRef } from "../store/index.ts";
import { measureHit } from "./rapier/impact.ts";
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

/** Two ids, the lesser first, for each pair of colliders that touch. It is sorted. */
export type Pairs = readonly string[];

/** The ids of the bodies that this one touched after the last step, in running order. */
export function touchingBodies(api: object, id: string): string[] {
  const pairs = pairsIn(api);
  const others: string[] = [];
  for (let at = pairs.indexOf(id); at >= 0; at = pairs.indexOf(id, at + 1))
    others.push(pairs[at ^ 1]);
  return inRunningOrder(api, others);
}

/** Leaves out repeats, and those that are gone. */
export function inRunningOrder(api: object, ids: readonly string[]): string[] {
  const reader = readerOf(api);
  const refs = [...new Set(ids)].flatMap((id) => reader.find(id) ?? []);
  return refs.sort(byRunningOrder).map(({ id }) => id);
}

function pairsIn(api: object): Pairs {
  const reader = readerOf(api);
  const ref = reader.find(TOUCHES);
  const pairs = ref && reader.current(ref).pairs;
  return Array.isArray(pairs) ? (pairs as string[]) : [];
}

/** What a step did to the list of pairs. */
export interface StepContacts {
  readonly simulation: Simulation;
  readonly dt: number;
  /** Whether a body's colliders went or were made again. Rapier then reports their contacts afresh. */
  readonly isReshaped: ((id: string) => boolean) | undefined;
  /** The types of the bodies that were removed. */
  readonly removed: ReadonlyMap<string, string>;
}

interface Notice {
  readonly to: EntityRef;
  readonly about: string;
  readonly payload: object;
}

/** Sends the exits and then the enters, each in running order. Returns the new pairs, if they have changed. */
export function announceContacts(api: Api, step: StepContacts): Pairs | undefined {
  const { simulation, dt, isReshaped, removed } = step;
  const events: [first: number, second: number, hasBegun: boolean][] = [];
  simulation.drainEvents((...event) => events.push(event));
  if (events.length === 0 && !isReshaped) return undefined;

  const old = pairsIn(api);
  const pairs = isReshaped ? [] : old.slice();
  /** For each pair of entities that may have met or parted, their ids, and two colliders that met. */
  const affected = new Map<string, [a: string, b: string, colliders?: number[]]>();
  for (let at = 0; isReshaped && at < old.length; at += 2) {
    const [a, b] = [old[at], old[at + 1]];
    if (isReshaped(a) || isReshaped(b)) affected.set(keyOf(a, b), [a, b]);
    else pairs.push(a, b);
  }
  for (const [first, second, hasBegun] of events) {
    let [a, b] = [simulation.ownerOf(first)?.id, simulation.ownerOf(second)?.id];
    if (a === undefined || b === undefined) continue;
    const colliders = a < b ? [first, second] : [second, first];
    if (b < a) [a, b] = [b, a];
    const at = placeOf(pairs, a, b);
    if (hasBegun) pairs.splice(at, 0, a, b);
    else if (pairs[at] === a && pairs[at + 1] === b) pairs.splice(at, 2);
    if (hasBegun || !affected.has(keyOf(a, b))) affected.set(keyOf(a, b), [a, b, colliders]);
  }

  const reader = readerOf(api);
  const [exits, enters]: Notice[][] = [[], []];
  const typeOf = (id: string): string => removed.get(id) ?? reader.find(id)?.type ?? "";
  function noteExit(id: string, about: string): void {
    const to = removed.has(id) ? undefined : reader.find(id);
    if (to) exits.push({ to, about, payload: { id: about, type: typeOf(about) } });
  }
  for (const [a, b, colliders] of affected.values()) {
    const [had, has] = [holds(old, a, b), holds(pairs, a, b)];
    const isReplaced = removed.has(a) || removed.has(b);
    if (had && (!has || isReplaced)) {
      noteExit(a, b);
      noteExit(b, a);
    }
    if (!has || (had && !isReplaced)) continue;
    const [first, second] = colliders!.map((handle) => simulation.world.getCollider(handle));
    const hit = measureHit(simulation, first, second, dt);
    const [refA, refB] = [reader.find(a)!, reader.find(b)!];
    const back = { ...hit, nx: 0 - hit.nx, ny: 0 - hit.ny };
    enters.push({ to: refA, about: b, payload: { id: b, type: refB.type, ...hit } });
    enters.push({ to: refB, about: a, payload: { id: a, type: refA.type, ...back } });
  }
  send(api, "collisionExit", exits);
  send(api, "collisionEnter", enters);
  return affected.size > 0 ? pairs : undefined;
}

function send(api: Api, name: string, notices: Notice[]): void {
  notices.sort((x, y) => byRunningOrder(x.to, y.to) || (x.about < y.about ? -1 : 1));
  for (const { to, payload } of notices) api.notify(`#${to.id}:${name}`, payload);
}

function keyOf(a: string, b: string): string {
  return `${a.length}:${a}${b}`;
}

function holds(pairs: Pairs, a: string, b: string): boolean {
  const at = placeOf(pairs, a, b);
  return pairs[at] === a && pairs[at + 1] === b;
}

/** Where that pair is, or belongs. */
function placeOf(pairs: Pairs, a: string, b: string): number {
  let [low, high] = [0, pairs.length >> 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    const first = pairs[2 * middle];
    if (first < a || (first === a && pairs[2 * middle + 1] < b)) low = middle + 1;
    else high = middle;
  }
  return 2 * low;
}
