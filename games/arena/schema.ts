import {
  readSheet,
  type Animated,
  type Attached,
  type Burst,
  type Camera,
  type Collider,
  type Emitting,
  type KitEvents,
  type Moving,
  type Scene,
  type Stateful,
  type Steering,
  type Timed,
  type Tweened,
  type Vector,
} from "escapement";
import sheetJson from "./sheet.json" with { type: "json" };

export const SCREEN = { width: 960, height: 600 };
export const FIELD = { width: 1600, height: 1100 };
export const MAX_HEALTH = 5;
export const sheet = readSheet(sheetJson);

type Drawn = Animated & Tweened & { rotation: number; scale: number; alpha: number };
type Fighter = Steering & Collider & Drawn & Timed & { health: number };

export type Enemy = Fighter & Stateful & { points: number; colour: number };
export type EnemyType = "drone" | "darter" | "gunner" | "brute";

export interface Arena {
  entities: Record<EnemyType, Enemy> & {
    scene: Scene;
    camera: Camera;
    floor: object;
    stars: object;
    sparks: Emitting;
    /** What outlasts a scene. */
    tally: { score: number; wave: number; health: number; best: number };
    /** The words on the title and game-over screens. */
    banner: Tweened & { alpha: number; title: string; lines: string };
    director: Timed & { left: number };
    portal: Timed & Tweened & Vector & { scale: number; enemy: EnemyType };
    player: Fighter & { aim: number; reload: number; power: number; shield: number };
    turret: Attached;
    shot: Moving & Collider & { rotation: number; life: number; tint: number };
    pickup: Collider & Drawn & { life: number };
    wall: Collider;
  };
  events: KitEvents & {
    burst: Burst;
    hurt: void;
    fire: void;
    fired: void;
    wounded: number;
    killed: { points: number };
    collected: string;
    wave: void;
    spawn: void;
    open: void;
    died: void;
    over: void;
  };
  ids: { scene: "scene"; tally: "tally"; camera: "camera" };
}
