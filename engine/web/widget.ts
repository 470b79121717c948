import type { Api, Unchecked, ViewApi } from "../store/index.ts";

/** A ready-made type for entities of the shape `E`. Use it alone, or first in a list of behaviours. */
export type Widget<E> = {
  readonly create?: (entity: Own<E>, id: string, api: Unchecked) => unknown;
  readonly render?: (entity: Unchecked, api: Unchecked) => unknown;
};

export type Own<E> = E & { readonly id: string; readonly type: string };

/** A function that the user gave the widget's type, such as `renderItem`, so that its entity stays data. */
export function fromType<F>(entity: Own<object>, api: Api | ViewApi, name: string): F | undefined {
  const type = api.getType(entity.type);
  return type && Object.hasOwn(type, name) ? (type[name] as F) : undefined;
}

/** Returns the function that sends an event to this widget alone. */
export function sender(
  { id }: Own<object>,
  api: Api | ViewApi,
): (name: string, payload?: unknown) => void {
  return (name, payload) => api.notify(`#${id}:${name}`, payload);
}

/** Gives an entity each default that it lacks. */
export function fillIn<E extends object>(entity: E, defaults: Partial<E>): void {
  for (const key in defaults) entity[key] ??= defaults[key]!;
}

/** A value as the text that a cell or a search sees. */
export function textOf(value: unknown): string {
  return value === undefined || value === null ? "" : String(value as string);
}

export function includesText(value: unknown, term: string): boolean {
  return textOf(value).toLowerCase().includes(term.trim().toLowerCase());
}
