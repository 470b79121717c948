import type { Handler } from "./behaviours.ts";
import type { Api } from "../contract.ts";
import { blameEntity } from "./failure.ts";
import { HOT, type Generate } from "../generate.ts";
import type { AnyEntity, EntityHandle, Table } from "../state/table.ts";
import type { Writer } from "../commit/writer.ts";

type Loop = (entities: readonly AnyEntity[], payload: unknown, api: Api) => void;

/** `Route.loop` again, as source. A copy that only ever calls one handler can inline it. */
const LOOP = `(entities, payload, api) => {
  let i = 0;
  try {
    for (; i < entities.length; i++) handler(entities[i], payload, api);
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
    const { table, handler } = this;
    const blameAt = this.#blameAt;
    if (table.size === 0) return;
    if (this.#visits <= HOT) {
      this.#visits += table.size;
      if (this.#visits > HOT) {
        this.#loop = this.#generate<Loop>({ handler, blameAt }, LOOP) ?? this.#loop;
      }
    }
    this.#loop(writer.takeAll(table), payload, api);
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
