import type { Handler } from "./behaviours.ts";
import type { Api, Dispatch } from "./contract.ts";
import type { AnyEntity } from "./table.ts";
import type { Tasks } from "./tasks.ts";
import type { World } from "./world.ts";

/** Shared by the async handlers that one update started. */
export interface Ticket {
  /** The update failed, was undone or was a replay: what its handlers send later is dropped. */
  void: boolean;
}

/** Lets a type's handler go on after its update, with no way to write the state. */
export class AsyncHandlers {
  readonly #world: World;
  readonly #tasks: Tasks;
  #isRunning = false;
  #ticket: Ticket | undefined;
  /** Grows when the store starts over, which voids every ticket. */
  #era = 0;

  constructor(world: World, tasks: Tasks) {
    this.#world = world;
    this.#tasks = tasks;
  }

  begin(): void {
    this.#isRunning = true;
  }

  /** Returns the update's ticket, if it started any async handler. */
  end(isVoid: boolean): Ticket | undefined {
    const ticket = this.#ticket;
    if (ticket) ticket.void = isVoid;
    this.#isRunning = false;
    this.#ticket = undefined;
    return ticket;
  }

  voidAll(): void {
    this.#era++;
  }

  readonly tame = (handler: Handler): Handler => {
    return (entity, payload, api) => {
      if (!this.#isRunning) return handler(entity, payload, api);
      this.#lend(entity as AnyEntity);
      const promise = handler(entity, payload, this.#lastingApi(api));
      this.#tasks.track(promise);
      return promise;
    };
  };

  #lend(entity: AnyEntity): void {
    const slot = this.#world.directory.find(entity?.id);
    if (slot) this.#world.writer.lend(slot, entity);
  }

  #lastingApi(api: Api): Api {
    const ticket = (this.#ticket ??= { void: false });
    const era = this.#era;
    const isHeard = (): boolean => !ticket.void && era === this.#era;
    const lasting: Api = {
      ...api,
      get tick() {
        return api.tick;
      },
      notify: (...event) => (isHeard() ? api.notify(...event) : undefined),
      dispatch: ((event: { type: string }) =>
        isHeard() ? api.dispatch(event) : event) as Dispatch,
      query: ((filter?: object) => {
        const found = api.query(filter) as readonly AnyEntity[];
        if (this.#isRunning) for (const entity of found) this.#lend(entity);
        return found;
      }) as Api["query"],
    };
    return lasting;
  }
}
