import { List, Pool } from "../../../data/list.ts";
import { readerOf, servicesOf, type Api } from "../../../store/index.ts";
import type { ColliderIndex } from "../broad-phase/collider-index.ts";
import { CONTACTS, contactBookOf, type ContactBook, type Contacts } from "../contacts.ts";
import { Meeting, inRunningOrder, type CollisionObject } from "../object.ts";

export interface Normal {
  readonly nx: number;
  readonly ny: number;
}

/** The rank of the meetings that go by the running order, which come after those with walls. */
const LAST = 1e9;

/** What meets what in one tick. It compares that with the tick before, and sends the events. */
export class Meetings {
  readonly #index: ColliderIndex;
  readonly #book: ContactBook;
  readonly #pool = new Pool(() => new Meeting());
  /** The colliders that have met something. */
  readonly #involved = new List<CollisionObject>();
  readonly #next = new List<string>();
  /** Each collider that has met something new, and that meeting. */
  readonly #entering = new List<CollisionObject>();
  readonly #entered = new List<Meeting>();
  #old: readonly string[] = [];
  /** For each old contact, whether it goes on. */
  #isKept = new Uint8Array(0);
  #tick = 0;
  #marks = 0;

  constructor(api: Api, index: ColliderIndex) {
    this.#index = index;
    this.#book = contactBookOf(api);
  }

  begin(): void {
    const old = this.#book.triples();
    this.#old = old;
    this.#tick++;
    this.#pool.length = this.#involved.length = 0;
    if (this.#isKept.length < old.length) this.#isKept = new Uint8Array(2 * old.length);
    this.#isKept.fill(0, 0, old.length);
    for (let start = 0, end = 0; start < old.length; start = end) {
      while (end < old.length && old[end] === old[start]) end += 3;
      const object = this.#index.find(old[start]);
      if (!object) continue;
      object.oldIn = this.#tick;
      object.oldStart = start;
      object.oldEnd = end;
    }
  }

  wereTouching(a: CollisionObject, b: CollisionObject): boolean {
    if (a.oldIn !== this.#tick || b.oldIn !== this.#tick) return false;
    if (b.oldEnd - b.oldStart < a.oldEnd - a.oldStart) return this.wereTouching(b, a);
    for (let at = a.oldStart; at < a.oldEnd; at += 3) if (this.#old[at + 1] === b.id) return true;
    return false;
  }

  /**
   * Notes a meeting, whose normal points from `b` toward `a`. Of those at one time, the ranked ones
   * keep the order of these calls.
   */
  add(
    a: CollisionObject,
    b: CollisionObject,
    at: Normal & { time: number },
    isRanked: boolean,
  ): void {
    const rank = isRanked ? this.#pool.length : LAST;
    const first = this.#addTo(a, b, rank);
    const second = this.#addTo(b, a, rank);
    first.time = second.time = at.time;
    first.nx = at.nx;
    first.ny = at.ny;
    second.nx = 0 - at.nx;
    second.ny = 0 - at.ny;
  }

  haveMet(object: CollisionObject, other: CollisionObject): boolean {
    if (object.seenIn !== this.#tick) return false;
    const { items, length } = object.meetings!;
    for (let i = 0; i < length; i++) if (items[i].other === other) return true;
    return false;
  }

  /** Sends the exits, and then the enters, and keeps the new contacts in the state. */
  announce(state: Record<string, Contacts | undefined>, api: Api): void {
    const old = this.#old;
    this.#next.length = this.#entering.length = this.#entered.length = 0;
    this.#involved.sort(inRunningOrder);
    for (let i = 0; i < this.#involved.length; i++) this.#compare(this.#involved.items[i]);

    const reader = readerOf(api);
    for (let at = 0; at < old.length; at += 3) {
      if (this.#isKept[at] || !reader.find(old[at])) continue;
      api.notify(`#${old[at]}:collisionExit`, { id: old[at + 1], type: old[at + 2] });
    }
    for (let i = 0; i < this.#entered.length; i++) {
      const { other, nx, ny } = this.#entered.items[i];
      const contact = { id: other.id, type: other.ref.type, nx, ny };
      api.notify(`#${this.#entering.items[i].id}:collisionEnter`, contact);
    }
    this.#write(state, api);
  }

  #addTo(object: CollisionObject, other: CollisionObject, rank: number): Meeting {
    if (object.seenIn !== this.#tick) {
      object.seenIn = this.#tick;
      object.meetings ??= new List();
      object.meetings.length = 0;
      this.#involved.push(object);
    }
    const meeting = this.#pool.add();
    meeting.other = other;
    meeting.rank = rank;
    object.meetings!.push(meeting);
    return meeting;
  }

  #compare(object: CollisionObject): void {
    const meetings = object.meetings!;
    const next = this.#next;
    const mark = ++this.#marks;
    const start = object.oldStart;
    const end = object.oldIn === this.#tick ? object.oldEnd : start;
    // A few are quicker to search than to look up.
    const isFew = end - start <= 48;
    for (let at = start; !isFew && at < end; at += 3) {
      const other = this.#index.find(this.#old[at + 1]);
      if (!other) continue;
      other.mark = mark;
      other.markedAt = at;
    }
    meetings.sort(inOrderOfMeeting);
    for (let i = 0; i < meetings.length; i++) {
      const { other } = meetings.items[i];
      next.push(object.id);
      next.push(other.id);
      next.push(other.ref.type);
      let at = isFew ? start : other.mark === mark ? other.markedAt : end;
      while (at < end && this.#old[at + 1] !== other.id) at += 3;
      if (at < end) {
        this.#isKept[at] = 1;
      } else {
        this.#entering.push(object);
        this.#entered.push(meetings.items[i]);
      }
    }
  }

  #write(state: Record<string, Contacts | undefined>, api: Api): void {
    const { items, length } = this.#next;
    const old = this.#old;
    let same = 0;
    while (same < length && same < old.length && items[same] === old[same]) same++;
    if (same === length && same === old.length) return;
    const contacts = servicesOf(api).entity(CONTACTS) as Contacts | undefined;
    if (!contacts) {
      state[CONTACTS] = { type: CONTACTS, triples: this.#next.toArray() };
    } else if (readerOf(api).isInPlace && Array.isArray(contacts.triples)) {
      // A new list would be garbage at once, and the commit would have to copy it.
      const { triples } = contacts;
      for (let at = same; at < length; at++) triples[at] = items[at];
      triples.length = length;
    } else {
      contacts.triples = this.#next.toArray();
    }
    this.#book.forget();
  }
}

function inOrderOfMeeting(a: Meeting, b: Meeting): number {
  if (a.time !== b.time) return a.time < b.time ? -1 : 1;
  return a.rank - b.rank || inRunningOrder(a.other, b.other);
}
