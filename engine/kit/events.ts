import type { Contact } from "./collision/collider.ts";
import type { InputChange } from "./input.ts";

/** The kit's events. A game that declares its own joins them: `events: KitEvents & { … }`. */
export interface KitEvents {
  input: InputChange;
  collisionEnter: Contact;
  /** The other entity may have been removed. */
  collisionExit: { id: string };
  goto: string;
  animationEnd: string;
  scene: string;
}
