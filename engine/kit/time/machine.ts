import {
  handlersOf,
  isAsync,
  servicesOf,
  type Api,
  type Handler,
  type Handlers,
  type ReadyMade,
  type Schema,
  type Unchecked,
} from "../../store/index.ts";
import { badSetting, oneOf } from "../settings.ts";

/** An entity with a state machine. Without a `state` it starts in the first one. */
export interface Stateful {
  state?: string;
  /** The seconds since it entered its state. */
  stateTime?: number;
}

type Owner = Stateful & { readonly id: string };

/** One state's handlers. `enter` is told the state before, and `exit` the state after. */
export type StateHandlers<G = Schema, E = Unchecked> = Handlers<G, E> & {
  enter?: (entity: E, previous: string | undefined, api: Api<G>) => unknown;
  exit?: (entity: E, next: string, api: Api<G>) => unknown;
};

/** A behaviour that runs the handlers of the entity's present state. `#id:goto` changes the state. */
export function machine<G extends Schema = Schema, E extends Owner = Unchecked>(
  definition: Readonly<Record<string, StateHandlers<NoInfer<G>, NoInfer<E>>>>,
): ReadyMade<E> {
  const states = new Map(
    Object.entries(definition).map(([name, each]) => [
      name,
      new Map(handlersOf(each, `State "${name}"`)),
    ]),
  );

  function run(name: string, entity: Owner, payload: unknown, api: Api): unknown {
    const handlers = states.get(entity.state!);
    if (!handlers) throw badSetting(entity, "state", entity.state, oneOf(states.keys()));
    const handler = handlers.get(name);
    // The store sees only the forwarders, so an async handler gets its care here.
    if (name === "render" || !isAsync(handler)) return handler?.(entity, payload, api);
    return servicesOf(api).wrapAsync(handler!)(entity, payload, api);
  }

  function enter(
    entity: Owner,
    state: string | undefined,
    previous: string | undefined,
    api: Api,
  ): void {
    entity.state = state;
    entity.stateTime = 0;
    run("enter", entity, previous, api);
  }

  const begin = (name: string) => (entity: Owner, payload: unknown, api: Api) => {
    // After a morph, the state may be another machine's.
    const isUnset = name === "morph" ? !states.has(entity.state!) : entity.state === undefined;
    enter(entity, isUnset ? states.keys().next().value : entity.state, undefined, api);
    run(name, entity, payload, api);
  };

  const names = [...states.values()].flatMap((handlers) => [...handlers.keys()]);
  const forwarded = names
    .filter((name) => name !== "enter" && name !== "exit")
    .map((name): [string, Handler] => [
      name,
      (entity, payload, api) => run(name, entity as Owner, payload, api),
    ]);

  return {
    ...Object.fromEntries(forwarded),
    create: begin("create"),
    morph: begin("morph"),
    update(entity: Owner, dt: number, api: Api) {
      entity.stateTime = (entity.stateTime ?? 0) + dt;
      run("update", entity, dt, api);
    },
    goto(entity: Owner, next: string, api: Api) {
      const previous = entity.state;
      run("goto", entity, next, api);
      run("exit", entity, next, api);
      enter(entity, next, previous, api);
    },
  } as ReadyMade<E>;
}
