import type { Api } from "../contract.ts";
import type { Snapshots } from "../state/snapshots.ts";
import type { World } from "../state/world.ts";
import { Queries, type Filter } from "./queries.ts";
import type { Rules } from "./rules.ts";

/** `event` and `tick` are plain fields that the kernel writes: getters would slow every call. */
export type WritableApi = { -readonly [K in keyof Api]: Api[K] };

/** What the `api` needs of the kernel. */
interface Host {
  readonly world: World;
  readonly snapshots: Snapshots;
  readonly rules: Rules;
  readonly isRunning: boolean;
}

/** Until the middlewares are in place, `dispatch` refuses. */
export function createApi(kernel: Host): WritableApi {
  const { world, snapshots, rules } = kernel;
  const queries = new Queries(world);

  function checkInside(name: string): void {
    if (kernel.isRunning) return;
    throw new Error(
      `api.${name}() works only while a handler runs, since a replay could not repeat it. Call it in a handler, before any await.`,
    );
  }

  const api: WritableApi = {
    event: undefined!,
    tick: 0,
    notify: (type, payload) => api.dispatch({ type, payload }),
    dispatch() {
      throw new Error("A middleware cannot dispatch while it is set up. Wait for its first event.");
    },
    getEntity: (id) => snapshots.entity(id),
    getEntities: () => snapshots.state(),
    query: ((filter: Filter = {}) =>
      kernel.isRunning ? queries.live(filter) : queries.snapshots(filter)) as Api["query"],
    random() {
      checkInside("random");
      return world.counters.random();
    },
    nextId() {
      checkInside("nextId");
      return world.nextId();
    },
    getTypes: () => rules.types as ReturnType<Api["getTypes"]>,
    getType: (name) => rules.type(name) as ReturnType<Api["getType"]>,
  };
  return api;
}
