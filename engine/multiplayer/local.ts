import { copy } from "../data/copy.ts";
import { sameItems } from "../data/equal.ts";
import type { StoreEvent } from "../store/contract.ts";
import { nameOf } from "../store/event.ts";
import { UpdateError } from "../store/failure.ts";
import type { Commit } from "../store/hooks.ts";
import type { Kernel } from "../store/kernel.ts";
import { isLocal } from "../store/snapshots.ts";
import type { AnyEntity, Slot } from "../store/table.ts";

function localSlots({ world: { directory, writer } }: Kernel): Slot[] {
  return directory
    .slots()
    .filter((slot) => writer.has(slot, "local") && isLocal(writer.peek(slot)));
}

export function localEntities(kernel: Kernel): AnyEntity[] {
  return localSlots(kernel).map((slot) => copy(kernel.world.writer.read(slot), slot.id));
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
  const present = localSlots(kernel);
  if (present.length + entities.length === 0) return undefined;
  const wanted = new Map(entities.map((entity) => [entity.id, entity]));
  return kernel.attempt([], undefined, true, () => {
    for (const slot of present) {
      const entity = wanted.get(slot.id);
      if (entity?.type !== slot.table.type) {
        world.remove(slot);
        continue;
      }
      const live = world.writer.take(slot);
      if (!sameItems(Object.keys(live), Object.keys(entity)))
        for (const key of Object.keys(live)) delete live[key];
      Object.assign(live, entity);
    }
    for (const entity of entities) if (!world.directory.find(entity.id)) world.add(entity);
    const slots = news.length > 0 ? localSlots(kernel) : [];
    for (const event of news) for (const slot of slots) tell(kernel, slot, event);
    // What they raise was raised in the second run too, and is among the news.
    kernel.queue.open([]);
  });
}

function tell({ rules, world, api }: Kernel, slot: Slot, event: StoreEvent): void {
  const { id, table } = slot;
  const name = nameOf(event.type);
  const addresses = ["", `${table.type}:`, `#${id}:`, `${table.type}#${id}:`].map(
    (scope) => scope + name,
  );
  if (!addresses.includes(event.type) || ["add", "remove", "morph"].includes(event.type)) return;
  api.event = event;
  rules.audience(name)?.routes.get(table)?.toOne(slot, world.writer, event.payload, api);
}

/** Runs an event that stays on this client, and refuses it if it changes what is shared. */
export function attemptLocal(kernel: Kernel, event: StoreEvent): Commit {
  const { world } = kernel;
  const [counters, before] = [world.committedCounters(), new Set(localSlots(kernel))];
  const commit = kernel.attempt([event], undefined, false);
  const isOwn = (slot: Slot): boolean =>
    (before.has(slot) || commit.added.includes(slot)) && isLocal(world.writer.read(slot));
  const shared = [...commit.changed, ...commit.added, ...commit.removed].find(
    (slot) => !isOwn(slot),
  );
  if (!shared && sameItems(counters, world.committedCounters())) return commit;
  kernel.retract(commit);
  const what = shared ? `the shared entity "${shared.id}"` : "the shared random numbers or ids";
  const message = `Event "${event.type}" stays local, but changed ${what}. Send it to the room, or mark what it changes local: true.`;
  throw new UpdateError(message, undefined, [event]);
}
