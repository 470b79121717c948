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
