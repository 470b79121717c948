import { copy } from "../data/copy.ts";
import { sameItems } from "../data/equal.ts";
import type { StoreEvent } from "../store/contract.ts";
import { nameOf } from "../store/intake/event.ts";
import { UpdateError } from "../store/dispatch/failure.ts";
import type { Commit } from "../store/hooks.ts";
import type { Kernel } from "../store/kernel.ts";
import { isLocal } from "../store/state/snapshots.ts";
import type { AnyEntity, EntityHandle } from "../store/state/table.ts";

function localHandles({ world: { index, writer } }: Kernel): EntityHandle[] {
  return index
    .handles()
    .filter((handle) => writer.has(handle, "local") && isLocal(writer.peek(handle)));
}

export function localEntities(kernel: Kernel): AnyEntity[] {
  return localHandles(kernel).map((handle) => copy(kernel.world.writer.read(handle), handle.id));
}

/**
 * Makes the client's own entities what they were before a rollback, and then tells them the `news`:
 * the events that the second run had and the first did not. `publish` must follow.
 */
export function restoreLocal(
  kernel: Kernel,
  entities: readonly AnyEntity[],
  news: readonly StoreEvent[],
): Commit | undefined {
  const { world } = kernel;
  const present = localHandles(kernel);
  if (present.length + entities.length === 0) return undefined;
  const wanted = new Map(entities.map((entity) => [entity.id, entity]));
  return kernel.attempt([], undefined, true, () => {
    for (const handle of present) {
      const entity = wanted.get(handle.id);
      if (entity?.type !== handle.table.type) {
        world.remove(handle);
        continue;
      }
      const live = world.writer.take(handle);
      if (!sameItems(Object.keys(live), Object.keys(entity)))
        for (const key of Object.keys(live)) delete live[key];
      Object.assign(live, entity);
    }
    for (const entity of entities) if (!world.index.find(entity.id)) world.add(entity);
    const handles = news.length > 0 ? localHandles(kernel) : [];
    for (const event of news) for (const handle of handles) tell(kernel, handle, event);
    // What they raise was raised in the second run too, and is among the news.
    kernel.queue.open([]);
  });
}

function tell({ rules, world, api }: Kernel, handle: EntityHandle, event: StoreEvent): void {
  const { id, table } = handle;
  const name = nameOf(event.type);
  const addresses = ["", `${table.type}:`, `#${id}:`, `${table.type}#${id}:`].map(
    (scope) => scope + name,
  );
  if (!addresses.includes(event.type) || ["add", "remove", "morph"].includes(event.type)) return;
  api.event = event;
  rules.recipientsOf(name)?.routes.get(table)?.toOne(handle, world.writer, event.payload, api);
}

/** Runs an event that stays on this client, and refuses it if it changes what is shared. */
export function attemptLocal(kernel: Kernel, event: StoreEvent): Commit {
  const { world } = kernel;
  const [counters, before] = [world.committedCounters(), new Set(localHandles(kernel))];
  const commit = kernel.attempt([event], undefined, false);
  const isOwn = (handle: EntityHandle): boolean =>
    (before.has(handle) || commit.added.includes(handle)) && isLocal(world.writer.read(handle));
  const shared = [...commit.changed, ...commit.added, ...commit.removed].find(
    (handle) => !isOwn(handle),
  );
  if (!shared && sameItems(counters, world.committedCounters())) return commit;
  kernel.retract(commit);
  const what = shared ? `the shared entity "${shared.id}"` : "the shared random numbers or ids";
  const message = `Event "${event.type}" stays local, but changed ${what}. Send it to the room, or mark what it changes local: true.`;
  throw new UpdateError(message, undefined, [event]);
}
