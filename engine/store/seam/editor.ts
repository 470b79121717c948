import type { StoreEvent } from "../contract.ts";
import { nameOf } from "../intake/event.ts";
import type { Kernel } from "../kernel.ts";
import type { AnyEntity, EntityHandle, EntityRef } from "../state/table.ts";

/** Changes entities within one update, with no lifecycle handler and no system. */
export interface StateEditor {
  add(entity: AnyEntity): void;
  remove(ref: EntityRef): void;
  /** The live entity, to write to. */
  take(ref: EntityRef): AnyEntity;
  /** The entities as they are now, in running order. */
  refs(): EntityRef[];
  /** Runs one entity's handler for the event, if it has one. */
  deliver(ref: EntityRef, event: StoreEvent): void;
}

export function createEditor({ world, rules, api }: Kernel): StateEditor {
  return {
    add: (entity) => world.add(entity),
    remove: (ref) => world.remove(ref as EntityHandle),
    take: (ref) => world.writer.take(ref as EntityHandle),
    refs: () => world.index.handles(),
    deliver(ref, event) {
      const handle = ref as EntityHandle;
      const route = rules.recipientsOf(nameOf(event.type))?.routes.get(handle.table);
      api.event = event;
      route?.toOne(handle, world.writer, event.payload, api);
    },
  };
}
