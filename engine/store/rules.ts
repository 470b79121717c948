import { compose, handlersOf, isAsync } from "./behaviours.ts";
import type { Composed, Handler, Tame } from "./behaviours.ts";
import type { Directory } from "./directory.ts";
import { checkTypeName } from "./entity.ts";
import type { Generate } from "./generate.ts";
import { Route } from "./route.ts";
import type { Table } from "./table.ts";

/** Who handles the events of one name. */
export interface Audience {
  /** In running order. */
  readonly routes: Map<Table, Route>;
  readonly systems: { index: number; handler: Handler }[];
}

/** A store's types and systems, indexed by event name. */
export class Rules {
  types: Readonly<Record<string, Composed>> = {};
  readonly #composed = new Map<string, Composed>();
  readonly #definitions = new Map<string, unknown>();
  #systems: [string, Handler][][] = [];
  #audiences = new Map<string, Audience>();
  readonly #directory: Directory;
  readonly #tame: Tame;
  readonly #generate: Generate;

  constructor(directory: Directory, tame: Tame, generate: Generate) {
    this.#directory = directory;
    this.#tame = tame;
    this.#generate = generate;
  }

  audience(name: string): Audience | undefined {
    return this.#audiences.get(name);
  }

  type(name: string): Composed | undefined {
    return this.#composed.get(name);
  }

  /** Sets these types. With `systems`, they are the whole game. A bad one changes nothing. */
  define(definitions: readonly (readonly [string, unknown])[], systems?: readonly unknown[]): void {
    const types = definitions.map(([name, definition]) => {
      checkTypeName(name, "a definition");
      return [name, compose(name, definition, this.#tame)] as const;
    });
    if (systems) {
      this.#systems = systems.map(checkSystem);
      this.#composed.clear();
    }
    for (const [name, type] of types) this.#composed.set(name, type);
    for (const [name, definition] of definitions) this.#definitions.set(name, definition);
    this.types = Object.freeze(Object.fromEntries(this.#composed));
    this.#directory.define([...this.#composed.keys()]);
    this.#index();
  }

  /** Puts a behaviour beneath a type's own, where its wrappers come last, unless it is there already. */
  underlay(name: string, behaviour: object): void {
    const definition = this.#definitions.get(name);
    if (!this.#composed.has(name) || (Array.isArray(definition) && definition[0] === behaviour))
      return;
    this.define([[name, [behaviour, definition]]]);
  }

  #index(): void {
    const previous = this.#audiences;
    this.#audiences = new Map();
    for (const [type, handlers] of this.#composed) {
      const table = this.#directory.tableFor(type);
      for (const [name, handler] of Object.entries(handlers)) {
        if (name === "render") continue;
        const old = previous.get(name)?.routes.get(table);
        const route =
          old?.handler === handler ? old : new Route(table, name, handler, this.#generate);
        this.#audienceFor(name).routes.set(table, route);
      }
    }
    this.#systems.forEach((handlers, index) => {
      for (const [name, handler] of handlers)
        this.#audienceFor(name).systems.push({ index, handler });
    });
  }

  #audienceFor(name: string): Audience {
    let audience = this.#audiences.get(name);
    if (!audience) this.#audiences.set(name, (audience = { routes: new Map(), systems: [] }));
    return audience;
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
