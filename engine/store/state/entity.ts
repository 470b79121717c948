import { describe, invalid } from "../../data/describe.ts";
import { isFields, type Fields } from "../../data/kinds.ts";
import type { AnyEntity } from "./table.ts";

function checkId(id: unknown): asserts id is string {
  if (typeof id !== "string" || id === "") throw invalid("An id must be a non-empty string", id);
  if (id === "__proto__") throw new TypeError('The id "__proto__" is refused. Choose another.');
}

export function checkTypeName(type: unknown, owner: string): asserts type is string {
  if (typeof type !== "string" || type === "") {
    throw invalid(`The type of ${owner} must be a non-empty string`, type, 'Write { type: "…" }.');
  }
  if (type === "__proto__" || type.includes("#")) {
    throw invalid(`The type of ${owner} cannot be "__proto__" or hold a "#"`, type, "Rename it.");
  }
}

/** Checks an entity that is to have the given id. The result may be `value` itself. */
export function toEntity(value: unknown, id: unknown): AnyEntity {
  checkId(id);
  if (!isFields(value)) {
    throw invalid(`Entity "${id}" must be a plain object`, value, 'Write { type: "…" }.');
  }
  checkTypeName(value.type, `entity "${id}"`);
  if (value.id === id) return value as AnyEntity;
  if (value.id !== undefined) {
    throw new TypeError(
      `Entity "${id}" says that its id is ${describe(value.id)}. Make them equal, or leave out the id.`,
    );
  }
  const entity: Fields = { id, ...value };
  entity.id = id;
  return entity as AnyEntity;
}

/** Checks a record from id to entity. */
export function toEntities(state: unknown, name: string): AnyEntity[] {
  if (!isFields(state)) {
    throw invalid(`${name} must be an object`, state, 'Write { someId: { type: "…" } }.');
  }
  return Object.keys(state).map((id) => toEntity(state[id], id));
}
