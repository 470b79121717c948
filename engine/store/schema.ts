import type { TypedArray } from "../data/kinds.ts";

/**
 * What a game declares, once, to have its rules checked. Every part is optional.
 *
 * ```ts
 * interface Pong {
 *   entities: { ball: { x: number }; paddle: { y: number } }; // fields, by type
 *   events: { serve: void; hit: number }; // payloads, by name
 *   ids: { left: "paddle" }; // types, by well-known id
 * }
 * ```
 */
export interface Schema {
  entities?: object;
  events?: object;
  ids?: object;
}

/** Stands for what a game has not declared: no stricter type lets `ball.x += 1` compile. */
// oxlint-disable-next-line typescript/no-explicit-any
export type Unchecked = any;

type Shapes<G> = G extends { entities: infer S } ? S : Record<string, Record<string, Unchecked>>;
type Ids<G> = G extends { ids: infer I } ? I : object;

export type Payloads<G> = G extends { events: infer E } ? E : Record<string, Unchecked>;
export type TypeName<G> = keyof Shapes<G> & string;

/** In a room, a `local` entity is one client's own. */
type Local = { local?: boolean };

/** A live entity of type `T`, or of any of the game's types. */
export type Entity<G = Schema, T extends TypeName<G> = TypeName<G>> = T extends unknown
  ? { readonly id: string; readonly type: T } & Local & Shapes<G>[T]
  : never;

/** An entity as it is handed to the store, which adds the `id` if it is missing. */
export type NewEntity<G = Schema, T extends TypeName<G> = TypeName<G>> = T extends unknown
  ? { id?: string; type: T } & Local & Frozen<Shapes<G>[T]>
  : never;

/** A value that is read-only at every depth. */
export type Frozen<T> = unknown extends T
  ? T
  : T extends TypedArray | Date | ((...args: never[]) => unknown)
    ? T
    : T extends ReadonlyMap<infer K, infer V>
      ? ReadonlyMap<K, Frozen<V>>
      : T extends ReadonlySet<infer V>
        ? ReadonlySet<V>
        : { readonly [K in keyof T]: Frozen<T[K]> };

type EntityWithId<G, Id extends keyof Ids<G>> = Entity<G, Ids<G>[Id] & TypeName<G>>;

/** The state that a system may write. */
export type LiveState<G = Schema> = { [Id in keyof Ids<G>]: EntityWithId<G, Id> } & {
  [id: string]: Entity<G>;
};

/** A snapshot of every entity, by id. */
export type State<G = Schema> = { readonly [Id in keyof Ids<G>]: Frozen<EntityWithId<G, Id>> } & {
  readonly [id: string]: Frozen<Entity<G>>;
};

/** What looking up `Id` gives. An id that the game declares is taken to exist, unless it is optional. */
export type Found<G, Id> = G extends { entities: object }
  ? Id extends keyof Ids<G>
    ? Frozen<EntityWithId<G, Id>> | Extract<Ids<G>[Id], undefined>
    : Frozen<Entity<G>> | undefined
  : Unchecked;

/** The entities of type `T` that can have all the fields `F`. */
export type Matching<G, T extends TypeName<G>, F extends string> = T extends unknown
  ? string extends keyof Shapes<G>[T]
    ? Entity<G, T>
    : [F] extends [keyof Entity<G, T>]
      ? Entity<G, T> & Required<Pick<Entity<G, T>, F>>
      : never
  : never;

type Scoped<G, Name extends string> =
  Name | `${TypeName<G>}:${Name}` | `${TypeName<G> | ""}#${string}:${Name}`;

type PayloadArgument<P> = undefined extends P ? [payload?: Frozen<P>] : [payload: Frozen<P>];

/** Every pair of event type and payload that the game may send. As a union it keeps its name in errors. */
export type Notification<G> = OwnEvent<G> | BuiltInEvent<G>;

type OwnEvent<G> = G extends { events: infer E }
  ? {
      [Name in keyof E & string]: [type: Scoped<G, Name>, ...PayloadArgument<E[Name]>];
    }[keyof E & string]
  : [type: string, payload?: unknown];

type BuiltInEvent<G> = G extends { events: unknown }
  ? | [type: "add", entity: NewEntity<G>]
    | [type: "remove", id: string]
    | [type: "morph", change: { id: string; type: TypeName<G> }]
  : never;
