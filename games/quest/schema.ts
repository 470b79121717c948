import type {
  Animated,
  Api,
  Attached,
  Burst,
  Camera,
  Collider,
  Emitting,
  KitEvents,
  Moving,
  NewEntity,
  PaceEvents,
  PathFollower,
  PointerEvents,
  Scene,
  Scripted,
  Timed,
  Vector,
} from "escapement";
import type { Level, LevelEvents } from "escapement/maps";

/** A button of a menu, and the event that it sends. */
export interface Choice {
  label: string;
  send?: string;
  payload?: unknown;
}

export interface Dialogue {
  title: string;
  text: string;
  choices?: Choice[];
}

/** What stands on the map, in the order of its `z`. */
type Standing = Vector & { z: number; frame: number };
type Sized = Vector & { width: number; height: number; z: number };

export interface Quest {
  entities: {
    scene: Scene & { z: number };
    camera: Camera & Scripted;
    /** All that outlasts a scene. `done` has the ids of what was taken or lit. */
    journal: Scripted & { hearts: number; bag: string[]; done: string[]; seconds: number };
    level: Level;
    wall: Collider;
    sparks: Emitting & { z: number };
    hero: Collider &
      Moving &
      Animated & { z: number; scaleX: number; alpha: number; shield: number; cooldown: number };
    damp: Collider &
      PathFollower &
      Animated &
      Timed & { z: number; hp: number; dazed: number; alpha: number };
    person: Standing & { name: string };
    lamp: Standing & { isLit: boolean };
    find: Collider & Standing & { name: string };
    door: Collider & { to: string };
    gloom: Attached & { z: number };
    hud: Vector;
    logo: Vector;
    icon: Standing & { send: string };
    menu: Sized & Dialogue & { focus: number };
    button: Sized & Choice & { index: number; isFocused: boolean };
    bag: Sized & { focus: number; focused: string; picked: number };
    item: Standing & { name: string; index: number; scale: number; isFocused: boolean };
  };
  events: KitEvents &
    LevelEvents &
    PaceEvents &
    PointerEvents & {
      burst: Burst;
      say: Dialogue;
      closed: void;
      begin: void;
      talk: void;
      flash: Vector;
      think: void;
      arrived: void;
      hurt: void;
      wake: void;
      found: { id: string; name: string };
      lit: string;
      trade: [given: string, taken: string];
      combine: [string, string];
      openBag: void;
      openPause: void;
      travel: string;
      kindle: void;
      saveGame: void;
      loadGame: void;
      toggleSound: void;
      toggleScreen: void;
    };
  ids: { journal: "journal"; scene: "scene" };
}

export type QuestApi = Api<Quest>;
export type New = NewEntity<Quest>;
export const MAX_HEARTS = 4;
