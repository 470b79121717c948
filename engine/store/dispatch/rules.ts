import {
  compose,
  handlersOf,
  isAsync,
  type Composed,
  type Handler,
  type WrapAsync,
} from "./behaviours.ts";
import type { EntityIndex } from "../state/entity-index.ts";
import { checkTypeName } from "../state/entity.ts";
import type { Generate } from "../generate.ts";
import { Route } from "./route.ts";
import { SEALING, type Sealing, type Table } from "../state/table.ts";

/** Who handles the events of one name. */
export interface Recipients {
  /** In running order. */
  readonly routes: Map<Table, Route>;
  readonly systems: { index: number; handler: Handler }[];
}

/** A store's types and systems, indexed by event name. */
export class Rules {
  readonly #composed = new Map<string, Composed>();
  readonly #definitions = new Map<string, unknown>();
  /** As they were given. */
  systems: readonly unknown[] = [];
  #systems: [string, Handler][][] = [];
  // These two are built when they are next needed, so that defining types one by one is linear.
  #types: Readonly<Record<string, Composed>> | undefined;
  #byName = new Map<string, Recipients>();
  #areRoutesStale = false;
  readonly #index: EntityIndex;
  readonly #wrapAsync: WrapAsync;
  readonly #generate: Generate;

  constructor(index: EntityIndex, wrapAsync: WrapAsync, generate: Generate) {
    this.#index = index;
    this.#wrapAsync = wrapAsync;
    this.#generate = generate;
  }

  get types(): Readonly<Record<string, Composed>> {
    this.#types ??= Object.freeze(Object.fromEntries(this.#composed));
    return this.#types;
  }

  recipientsOf(name: string): Recipients | undefined {
    if (this.#areRoutesStale) this.#buildRoutes();
    return this.#byName.get(name);
  }

  /** The names of the events that some type or system handles. */
  handledNames(): Iterable<string> {
    if (this.#areRoutesStale) this.#buildRoutes();
    return this.#byName.keys();
  }

  sealingOf(name: string): Sealing | undefined {
    const behaviours = this.behavioursOf(name) as { [SEALING]?: Sealing }[];
    return behaviours.find((behaviour) => behaviour[SEALING])?.[SEALING];
  }

  /** The behaviours that a type was given, in one list. */
  behavioursOf(name: string): unknown[] {
    return [this.#definitions.get(name) ?? []].flat(Infinity as 1);
  }

  type(name: string): Composed | undefined {
    return this.#composed.get(name);
  }

  /** Sets these types. With `systems`, they are the whole game. A bad one changes nothing. */
  define(definitions: readonly (readonly [string, unknown])[], systems?: readonly unknown[]): void {
    const types = definitions.map(([name, definition]) => {
      checkTypeName(name, "a definition");
      return [name, compose(name, definition, this.#wrapAsync)] as const;
    });
    if (systems) {
      this.#systems = systems.map(checkSystem);
      this.systems = [...systems];
      this.#composed.clear();
      this.#definitions.clear();
      this.#index.undefineAll();
    }
    for (const [name, type] of types) {
      this.#composed.set(name, type);
      this.#index.define(name);
    }
    for (const [name, definition] of definitions) this.#definitions.set(name, definition);
    this.#types = undefined;
    this.#areRoutesStale = true;
  }

  /** Puts a behaviour beneath a type's own, where its wrappers come last, unless it is there already. */
  underlay(name: string, behaviour: object): void {
    const definition = this.#definitions.get(name);
    if (!this.#composed.has(name) || (Array.isArray(definition) && definition[0] === behaviour)) {
      return;
    }
    this.define([[name, [behaviour, definition]]]);
  }

  #buildRoutes(): void {
    const previous = this.#byName;
    this.#byName = new Map();
    this.#areRoutesStale = false;
    for (const [type, handlers] of this.#composed) {
      const table = this.#index.tableFor(type);
      for (const [name, handler] of Object.entries(handlers)) {
        if (name === "render") continue;
        const old = previous.get(name)?.routes.get(table);
        const route =
          old?.handler === handler ? old : new Route(table, name, handler, this.#generate);
        this.#recipientsFor(name).routes.set(table, route);
      }
    }
    this.#systems.forEach((handlers, index) => {
      for (const [name, handler] of handlers) {
        this.#recipientsFor(name).systems.push({ index, handler });
      }
    });
  }

  #recipientsFor(name: string): Recipients {
    let recipients = this.#byName.get(name);
    if (!recipients) {
      recipients = { routes: new Map(), systems: [] };
      this.#byName.set(name, recipients);
    }
    return recipients;
  }
}

function checkSystem(system: unknown, index: number): [string, Handler][] {
  const handlers = handlersOf(system, `System ${index}`);
  for (const [name, handler] of handlers) {
    if (isAsync(handler)) {
      throw new TypeError(
        `The "${name}" handler of system ${index} is async, which a system's may not be. Move the work to a type's handler, or to an effect.`,
      );
    }
  }
  return handlers.filter(([name]) => name !== "render");
}
