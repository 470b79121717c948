import type {
  EntityRef,
  StateReader,
  TouchListener,
  TouchTracker,
  TypeRef,
} from "../store/index.ts";

/** Finds the bodies and joints that something may have written, so that a tick need not look at the rest. */
export class Watcher implements TouchListener {
  readonly #reader: StateReader;
  readonly #tracker: TouchTracker;
  readonly #members = new WeakMap<TypeRef, { version: number; ids: string[] }>();
  readonly #isKnown: (id: string) => boolean;
  #touched = new Set<string>();
  #hasLostTrack = true;

  /** `isKnown` says whether the world has a body or a joint of that id. */
  constructor(reader: StateReader, isKnown: (id: string) => boolean) {
    this.#reader = reader;
    this.#tracker = reader.trackTouches();
    this.#isKnown = isKnown;
  }

  /** The ids touched since the last call, or `undefined` if any may have been. */
  take(): Set<string> | undefined {
    this.#tracker.poll(this);
    const touched = this.#hasLostTrack ? undefined : this.#touched;
    this.#touched = new Set();
    this.#hasLostTrack = false;
    return touched;
  }

  /** The ids of all the entities that may take part. */
  all(): Set<string> {
    return new Set(this.#reader.types().flatMap((type) => this.#membersOf(type)));
  }

  /** An entity takes part from the update after it gains the field, as it does for a query. */
  mayTakePart(ref: EntityRef): boolean {
    const reader = this.#reader;
    return reader.isPresent(ref) && (reader.has(ref, "body") || reader.has(ref, "joint"));
  }

  entity(ref: EntityRef): void {
    if (this.#isKnown(ref.id) || this.mayTakePart(ref)) this.#touched.add(ref.id);
  }

  type(type: TypeRef): void {
    // Those that have lost the field are among the old members.
    const old = this.#members.get(type);
    if (old && old.version !== type.version) for (const id of old.ids) this.#touched.add(id);
    for (const id of this.#membersOf(type)) this.#touched.add(id);
  }

  everything(): void {
    this.#hasLostTrack = true;
  }

  #membersOf(type: TypeRef): string[] {
    let members = this.#members.get(type);
    if (members?.version !== type.version) {
      const refs = this.#reader.refsOf(type).filter((ref) => this.mayTakePart(ref));
      members = { version: type.version, ids: refs.map(({ id }) => id) };
      this.#members.set(type, members);
    }
    return members.ids;
  }
}
