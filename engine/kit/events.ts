import type { Vector } from "../math/vec.ts";
import type { Contact } from "./collision/collider.ts";
import type { InputChange } from "./input.ts";

/** The kit's events. A game that declares its own joins them: `events: KitEvents & { … }`. */
export interface KitEvents {
  input: InputChange;
  collisionEnter: Contact;
  /** The other entity may have been removed. */
  collisionExit: Pick<Contact, "id" | "type">;
  /** A wall has begun to press the body into another. */
  crushed: Contact;
  goto: string;
  animationEnd: string;
  scene: string;
}

/** The events that a room sends, each with the player's id. They are here so that rules need no other entry. */
export interface RoomEvents {
  join: string;
  leave: string;
}

/** What a `clickable` or `draggable` view sends its entity. Points are in the units of its layer. */
export interface PointerEvents {
  pointerEnter: void;
  pointerLeave: void;
  /** Where the pointer is. */
  click: Vector;
  /** The position that keeps the entity under the pointer as it was gripped. */
  drag: Vector;
  /** The same, with the ids of the other entities under the pointer, the topmost first. */
  drop: Vector & { beneath: string[] };
}

/** Whom an event such as `"enemy#boss:hit"` was for. A system, which hears every scope, passes `api.event`. */
export function scopeOf(event: { readonly type: string }): {
  type: string | undefined;
  id: string | undefined;
} {
  const scope = event.type.slice(0, Math.max(0, event.type.lastIndexOf(":")));
  const hash = scope.indexOf("#");
  return {
    type: (hash < 0 ? scope : scope.slice(0, hash)) || undefined,
    id: hash < 0 ? undefined : scope.slice(hash + 1),
  };
}
