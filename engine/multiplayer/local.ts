import { copy } from "../data/copy.ts";
import { sameItems } from "../data/equal.ts";
import {
  isLocal,
  nameOf,
  UpdateError,
  type AnyEntity,
  type Commit,
  type EntityRef,
  type StateReader,
  type StoreEvent,
  type UpdateControl,
} from "../store/index.ts";

function localAmong(reader: StateReader, refs: readonly EntityRef[]): EntityRef[] {
  return refs.filter((ref) => reader.has(ref, "local") && isLocal(reader.peek(ref)));
}

export function localEntities(reader: StateReader): AnyEntity[] {
  return localAmong(reader, reader.refs()).map((ref) => copy(reader.read(ref), ref.id));
}

/**
 * Makes the client's own entities what they were before a rollback, and then tells them the `news`:
 * the events that the second run had and the first did not. `publish` must follow.
 */
export function restoreLocal(
  reader: StateReader,
  control: UpdateControl,
  entities: readonly AnyEntity[],
  news: readonly StoreEvent[],
): Commit | undefined {
  const present = localAmong(reader, reader.refs());
  if (present.length + entities.length === 0) return undefined;
  const wanted = new Map(entities.map((entity) => [entity.id, entity]));
  // What they raise is discarded: it was raised in the second run too, and is among the news.
  return control.attemptEdit((editor) => {
    for (const ref of present) {
      const entity = wanted.get(ref.id);
      if (entity?.type !== ref.type) {
        editor.remove(ref);
        continue;
      }
      const live = editor.take(ref);
      if (!sameItems(Object.keys(live), Object.keys(entity))) {
        for (const key of Object.keys(live)) delete live[key];
      }
      Object.assign(live, entity);
    }
    for (const entity of entities) if (!reader.find(entity.id)) editor.add(entity);
    const refs = news.length > 0 ? localAmong(reader, editor.refs()) : [];
    for (const event of news) {
      for (const ref of refs) if (reaches(event, ref)) editor.deliver(ref, event);
    }
  });
}

function reaches(event: StoreEvent, { id, type }: EntityRef): boolean {
  if (["add", "remove", "morph"].includes(event.type)) return false;
  const name = nameOf(event.type);
  return ["", `${type}:`, `#${id}:`, `${type}#${id}:`].some((scope) => scope + name === event.type);
}

/** Runs an event that stays on this client, and refuses it if it changes what is shared. */
export function attemptLocal(
  reader: StateReader,
  control: UpdateControl,
  event: StoreEvent,
): Commit {
  const counters = reader.counters();
  const before = new Set(localAmong(reader, reader.refs()));
  const commit = control.attempt([event], undefined, false);
  const isOwn = (ref: EntityRef): boolean =>
    (before.has(ref) || commit.added.includes(ref)) && isLocal(reader.read(ref));
  const shared = [...commit.changed, ...commit.added, ...commit.removed].find((ref) => !isOwn(ref));
  if (!shared && sameItems(counters, reader.counters())) return commit;
  control.retract(commit);
  const what = shared ? `the shared entity "${shared.id}"` : "the shared random numbers or ids";
  const message = `Event "${event.type}" stays local, but changed ${what}. Send it to the room, or mark what it changes local: true.`;
  throw new UpdateError(message, undefined, [event]);
}
