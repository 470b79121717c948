import type { Container, Texture } from "pixi.js";
import type { Entity, Frozen, Schema, TypeName, Unchecked } from "../../store/index.ts";

/** What a view may ask of the game that shows it. */
export interface ViewContext {
  /** A loaded or drawn texture, by its name in `assets`. */
  texture(this: void, name: string): Texture;
  /** Any loaded asset, such as parsed JSON. */
  asset(this: void, name: string): unknown;
}

/**
 * How the entities of one type look. The renderer itself applies `x`, `y`, `rotation`, `scale`,
 * `scaleX`, `scaleY`, `alpha`, `tint`, `visible` and `z`. A view must not keep or change an entity.
 */
export interface View<E = Unchecked, O extends Container = Container> {
  /** One of the game's `layers`. The default is `"world"`. */
  layer?: string | undefined;
  create(entity: E, context: ViewContext): O;
  /** Runs after `create`, and then in each frame in which the entity has changed. */
  update?(object: O, entity: E, context: ViewContext): void;
  /** Runs in each frame while the entity moves, with the seconds that drawing is behind it. */
  between?(object: O, entity: E, lag: number): void;
  /** The default destroys the object and its children, and leaves shared textures alone. */
  destroy?(object: O): void;
}

/** A game's views, by entity type. */
export type Views<G = Schema> = {
  [T in TypeName<G>]?: View<G extends { entities: object } ? Frozen<Entity<G, T>> : Unchecked>;
};

/** A setting that is either fixed or worked out from the entity. */
export type FromEntity<E, T> = T | ((entity: E) => T);

export function resolve<E, T>(setting: FromEntity<E, T>, entity: E): T {
  return typeof setting === "function" ? (setting as (entity: E) => T)(entity) : setting;
}
