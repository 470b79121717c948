import type {
  Camera,
  Collider,
  KitEvents,
  Animated,
  Moving,
  NewEntity,
  Runner,
  Scene,
  Vector,
} from "escapement";
import type { Level, LevelEvents, MapObject } from "escapement/maps";
import { FRAMES, TILE, TILES, map } from "./level.ts";

export const GRAVITY = 660;
export const WALK = 24;

type Box = Collider & { width: number; height: number };
export interface Platformer {
  entities: {
    scene: Scene;
    camera: Camera;
    score: { coins: number; deaths: number; seconds: number };
    level: Level;
    ground: Collider;
    /** The ground of a save from before the map. */
    block: Box;
    hero: Box & Runner & Animated & { scaleX: number; z: number; home: Vector };
    walker: Box & Moving & Animated & { home: number };
    lift: Box & Moving & { top: number; bottom: number };
    crate: Box & Moving & { tile: number };
    spikes: Box & { frame: number };
    goal: Box & { frame: number };
    checkpoint: Box & { frame: number };
    coin: Collider & { tile: number };
    spark: Moving & { life: number; tint: number };
    stars: object;
    mountains: object;
    hills: object;
    title: object;
    victory: object;
  };
  events: KitEvents & LevelEvents & { collected: void; died: void; restock: void };
  ids: { score: "score"; scene: "scene" };
}
type New = NewEntity<Platformer>;

const sensor = { collider: "sensor", layer: "things" } satisfies Partial<Collider>;
const falling = { collider: "body", vx: 0, vy: 0, gravity: GRAVITY } satisfies Partial<
  Collider & Moving
>;
/** Nobody jumps over one of these. */
const gate = { ...sensor, width: TILE, height: 7 * TILE };

/** A box of that height on the floor of an object's cell. */
const standing = ({ x, y }: Vector, height: number) => ({ x, y: y + (TILE - height) / 2, height });

/** The entity that each class of object in the map becomes. */
export const THINGS: Readonly<Record<string, (object: MapObject) => New>> = {
  hero: ({ x, y }) => ({
    id: "hero",
    type: "hero",
    ...standing({ x, y }, 12),
    width: 9,
    ...falling,
    layer: "hero",
    mass: 2,
    home: { x, y },
    animation: "stand",
    scaleX: 1,
    z: 1,
  }),
  walker: (at) => ({
    type: "walker",
    ...standing(at, 9),
    width: 11,
    ...sensor,
    home: at.x,
    vx: -WALK,
    vy: 0,
    animation: "crawl",
  }),
  lift: ({ x, y, width = TILE, height = 4, properties }) => ({
    type: "lift",
    x,
    y,
    width,
    height,
    collider: "lift",
    layer: "ground",
    top: y - Number(properties.rise ?? 0),
    bottom: y,
    vx: 0,
    vy: -WALK,
  }),
  crate: (at) => ({
    type: "crate",
    ...standing(at, TILE),
    width: TILE,
    ...falling,
    layer: "crates",
    mass: 1,
    tile: TILES.crate,
  }),
  coin: ({ x, y }) => ({ type: "coin", x, y, radius: 4, ...sensor, tile: TILES.coin }),
  spikes: (at) => ({
    type: "spikes",
    ...standing(at, 7),
    width: TILE,
    ...sensor,
    frame: FRAMES.spikes,
  }),
  checkpoint: ({ x, y }) => ({ type: "checkpoint", x, y, ...gate, frame: FRAMES.dark }),
  goal: ({ x, y }) => ({ type: "goal", x, y, ...gate, frame: FRAMES.goal }),
};

export function things(): New[] {
  return map.objects
    .filter(({ type }) => Object.hasOwn(THINGS, type))
    .map((object) => THINGS[object.type](object));
}
