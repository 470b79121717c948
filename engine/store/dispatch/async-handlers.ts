import type { Handler } from "./behaviours.ts";
import type { Api, Dispatch } from "../contract.ts";
import type { AnyEntity } from "../state/table.ts";
import type { Tasks } from "../publish/tasks.ts";
import type { World } from "../state/world.ts";

/** Shared by the async handlers that one update started. */
export interface CancelToken {
  /** The update failed, was undone or was a replay: what its handlers send later is dropped. */
  isCancelled: boolean;
}

/** Lets a type's handler go on after its update, with no way to write the state. */
export class AsyncHandlers {
  readonly #world: World;
  readonly #tasks: Tasks;
  #isRunning = false;
  #token: CancelToken | undefined;
  /** Grows when the store starts over, which cancels every token. */
  #era = 0;

  constructor(world: World, tasks: Tasks) {
    this.#world = world;
    this.#tasks = tasks;
  }

  begin(): void {
    this.#isRunning = true;
  }

  /** Returns the update's token, if it started any async handler. */
  end(isCancelled: boolean): CancelToken | undefined {
    const token = this.#token;
    if (token) token.isCancelled = isCancelled;
    this.#isRunning = false;
    this.#token = undefined;
    return token;
  }

  cancelAll(): void {
    this.#era++;
  }

  readonly wrapAsync = (handler: Handler): Handler => {
    return (entity, payload, api) => {
      if (!this.#isRunning) return handler(entity, payload, api);
      this.#lend(entity as AnyEntity);
      const promise = handler(entity, payload, this.#lastingApi(api));
      this.#tasks.track(promise);
      return promise;
    };
  };

  #lend(entity: AnyEntity): void {
    const handle = this.#world.index.find(entity?.id);
    if (handle) this.#world.writer.lend(handle, entity);
  }

  #lastingApi(api: Api): Api {
    this.#token ??= { isCancelled: false };
    const token = this.#token;
    const era = this.#era;
    const isHeard = (): boolean => !token.isCancelled && era === this.#era;
    const lasting: Api = {
      ...api,
      get tick() {
        return api.tick;
      },
      notify: (...event) => (isHeard() ? api.notify(...event) : undefined),
      dispatch: ((event: { type: string }, ...rest: unknown[]) =>
        isHeard() ? api.dispatch(event, ...rest) : event) as Dispatch,
      query: ((filter?: object) => {
        const found = api.query(filter) as readonly AnyEntity[];
        if (this.#isRunning) for (const entity of found) this.#lend(entity);
        return found;
      }) as Api["query"],
    };
    return lasting;
  }
}
