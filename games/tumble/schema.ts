import type { KitEvents, PointerEvents, Vector } from "escapement";
import type { Body, BodyShape, Joint, PhysicsEvents } from "escapement/physics";

export const SCREEN = { width: 1280, height: 720 };
/** The top of the ground. */
export const GROUND = 620;
/** Where the stone rests in the sling. */
export const SLING: Vector = { x: 170, y: 480 };

export type Piece = Body & { colour: number };

export interface Tumble {
  entities: {
    backdrop: object;
    ground: Piece;
    piece: Piece;
    /** What the player has dropped or shot. Only so many stay. */
    toy: Piece;
    /** One that is drawn has its `end`: where in the world it holds its body. */
    joint: Joint & { end?: Vector };
    axle: Joint;
    car: Piece & { heading: number; isDriven: boolean };
    /** `x` and `y` are those of its pouch. */
    sling: Vector & { reload: number; isPulled: boolean; hasShot: boolean };
    hand: object;
    button: Vector & ({ form: BodyShape } | { label: string });
  };
  events: Omit<KitEvents, keyof PhysicsEvents> & PhysicsEvents & PointerEvents & { rebuild: void };
  ids: { sling: "sling"; car?: "car"; grip?: "joint" };
}
