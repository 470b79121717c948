import { COPY, stepsOf, type Handler } from "./behaviours.ts";
import type { Api } from "../contract.ts";
import { blameEntity } from "./failure.ts";
import { HOT, type Generate } from "../generate.ts";
import type { AnyEntity, EntityHandle, Table } from "../state/table.ts";
import type { Writer } from "../commit/writer.ts";

type Copyable = { [COPY]?: (generate: Generate) => Handler | undefined };
type Loop = (entities: readonly AnyEntity[], payload: unknown, api: Api) => void;

/** `Route.loop` again, as source. A copy that only ever calls the same handlers can inline them. */
const loopSource = (names: string[]): string => `(entities, payload, api) => {
  let i = 0;
  try {
    for (; i < entities.length; i++) {
      const entity = entities[i];
      ${names.map((name) => `${name}(entity, payload, api);`).join(" ")}
    }
  } catch (error) {
    throw blameAt(i, error);
  }
}`;

/** The way from one event name to the entities of one type. */
export class Route {
  readonly table: Table;
  readonly handler: Handler;
  readonly #name: string;
  readonly #generate: Generate;
  #visits = 0;

  constructor(table: Table, name: string, handler: Handler, generate: Generate) {
    this.table = table;
    this.#name = name;
    this.handler = handler;
    this.#generate = generate;
  }

  toOne(handle: EntityHandle, writer: Writer, payload: unknown, api: Api): void {
    const { handler } = this;
    try {
      handler(writer.take(handle), payload, api);
    } catch (error) {
      throw blameEntity(handle, this.#name, error);
    }
  }

  toAll(writer: Writer, payload: unknown, api: Api): void {
    const { table } = this;
    if (table.size === 0) return;
    if (this.#visits <= HOT) {
      this.#visits += table.size;
      if (this.#visits > HOT) this.#loop = this.#generateLoop() ?? this.#loop;
    }
    this.#loop(writer.takeAll(table), payload, api);
  }

  #generateLoop(): Loop | undefined {
    const steps = stepsOf(this.handler).map(
      (step, i) => [`step${i}`, (step as Copyable)[COPY]?.(this.#generate) ?? step] as const,
    );
    const constants = { ...Object.fromEntries(steps), blameAt: this.#blameAt };
    return this.#generate<Loop>(constants, loopSource(steps.map(([name]) => name)));
  }

  readonly #blameAt = (index: number, error: unknown): Error =>
    blameEntity(this.table.handles()[index], this.#name, error);

  #loop: Loop = (entities, payload, api) => {
    const { handler } = this;
    let i = 0;
    try {
      for (; i < entities.length; i++) handler(entities[i], payload, api);
    } catch (error) {
      throw this.#blameAt(i, error);
    }
  };
}
