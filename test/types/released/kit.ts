import {
  addRow,
  after,
  animated,
  arrive,
  attachmentSystem,
  bounds,
  cameraSystem,
  cancelTimer,
  collisionSystem,
  controls,
  createColumns,
  every,
  findTiles,
  flee,
  flock,
  growColumns,
  inputSystem,
  lifetime,
  machine,
  motion,
  overlapping,
  raycast,
  readSheet,
  removeRow,
  sceneSystem,
  seek,
  teleport,
  timers,
  touching,
  tween,
  tweens,
  wander,
  type Animated,
  type Api,
  type Area,
  type Attached,
  type Behaviour,
  type Camera,
  type Collider,
  type Columns,
  type Contact,
  type Controls,
  type Easing,
  type FlockOptions,
  type InputChange,
  type KitEvents,
  type Moving,
  type NewEntity,
  type Pose,
  type RayHit,
  type RoomEvents,
  type Scene,
  type SpriteSheet,
  type StateHandlers,
  type Stateful,
  type Steering,
  type System,
  type Tile,
  type Timed,
  type TweenOptions,
  type TweenStep,
  type Tweened,
} from "escapement";
import {
  gives,
  holds,
  number,
  point,
  some,
  string,
  strings,
  takes,
  unknown,
  type Ball,
  type Point,
  type Pong,
} from "./pin.ts";

type Named<Fields> = Fields & { readonly id: string };
type For<Fields> = Behaviour<Pong, Named<Fields>>;
const api = some<Api>();
const size = { width: number, height: number };

holds<
  Moving,
  { x: number; y: number; vx: number; vy: number; gravity?: number; drag?: number; bounce?: number }
>();
holds<Area, { x?: number; y?: number; width: number; height: number }>();
holds<
  Pose,
  {
    x?: number;
    y?: number;
    rotation?: number;
    teleports?: number;
    scale?: number;
    scaleX?: number;
    scaleY?: number;
    alpha?: number;
    tint?: number | string;
    visible?: boolean;
    z?: number;
  }
>();
gives<For<Moving>>(motion);
gives<For<Moving>>(bounds(some<"clamp" | "bounce" | "wrap" | "remove">(), some<Area>()));
teleport({ x: number, y: number }, point);

holds<Steering, Moving & { maxSpeed: number; acceleration: number; heading?: number }>();
takes<
  FlockOptions,
  { radius?: number; separation?: number; alignment?: number; cohesion?: number }
>();
const agent = some<Named<Steering>>();
seek(agent, point, number);
flee(agent, point, number);
arrive(agent, point, number);
wander(agent, number, { random: () => number });
flock([agent], number);
flock(some<readonly Named<Steering>[]>(), number, some<FlockOptions>());

interface Solid {
  x: number;
  y: number;
  radius?: number;
  width?: number;
  height?: number;
  layer?: string;
  mass?: number;
  bounce?: number;
  grounded?: boolean;
  lastX?: number;
  lastY?: number;
}
// A new kind of collider is an addition, so that field is pinned only as it is written.
takes<Collider, Solid & { collider: "sensor" | "wall" | "body" | undefined }>();
gives<Solid>(some<Collider>());
type Met = { id: string; type: string; nx: number; ny: number };
holds<Contact, Met>();
gives<Met & Point>(some<RayHit>());
gives<string[]>(touching(api, string));
gives<string[]>(overlapping(api, point));
gives<string[]>(
  overlapping(
    api,
    { x: number, y: number, radius: number, width: number, height: number },
    strings,
  ),
);
gives<RayHit | undefined>(raycast(api, point, point));
gives<RayHit | undefined>(raycast(some<Api<Pong>>(), point, point, strings));
gives<Tile[]>(findTiles(strings, some<RegExp>(), size));
gives<Point & { width: number; height: number; text: string; row: number }>(some<Tile>());

gives<System<Pong>[]>([
  collisionSystem(),
  collisionSystem({}),
  collisionSystem({ layers: some<Readonly<Record<string, readonly string[]>>>() }),
  attachmentSystem,
  cameraSystem(size),
  inputSystem,
  sceneSystem({ title: () => [{ type: string }] }),
  sceneSystem<Pong>(
    some<Readonly<Record<string, (api: Api<Pong>) => readonly NewEntity<Pong>[]>>>(),
    { keep: some<readonly ("ball" | "score")[]>() },
  ),
]);
holds<Scene, { name: string; next?: string }>();
holds<Attached, { x: number; y: number; rotation?: number; parent: { id: string } }>();
holds<Attached["parent"], { id: string; x?: number; y?: number; rotation?: number }>();
holds<
  Camera,
  {
    x: number;
    y: number;
    zoom?: number;
    rotation?: number;
    follow?: string;
    smoothing?: number;
    bounds?: Area;
    shake?: number;
    shakeX?: number;
    shakeY?: number;
  }
>();

holds<InputChange, { name: string; value: number; player?: string }>();
gives<Controls>(controls(some<Api<Pong>>()));
const pad = controls(api, string);
gives<boolean[]>([
  pad.held(string),
  pad.pressed(string),
  pad.released(string),
  pad.changed(string),
]);
gives<number>(pad.value(string));

type Sent = {
  input: InputChange;
  collisionEnter: Contact;
  collisionExit: { id: string; type: string };
  goto: string;
  animationEnd: string;
  scene: string;
};
holds<Pick<KitEvents, keyof Sent>, Sent>();
holds<Pick<RoomEvents, "join" | "leave">, { join: string; leave: string }>();

const rows = createColumns({ x: Float32Array, age: Uint8Array }, number);
gives<{ count: number; x: Float32Array; age: Uint8Array }>(rows);
gives<Columns<{ x: Float64Array }>>(createColumns({ x: Float64Array }));
holds<Columns<{ x: Int32Array }>, { count: number; x: Int32Array }>();
gives<number[]>([addRow(rows), addRow(rows, { x: number })]);
removeRow({ count: number }, number);
growColumns({ count: number }, number);

holds<Timed, { timers?: { event: string; payload: unknown; left: number; period: number }[] }>();
const owner = { id: string };
gives<For<Timed>>(timers);
gives<For<{ life: number }>>(lifetime);
after(owner, number, string);
after(owner, number, string, unknown);
every(owner, number, string);
every(owner, number, string, unknown);
cancelTimer(owner, string);

takes<TweenStep<Ball>, { to: { x?: number }; duration: number; ease?: Easing; delay?: number }>();
takes<TweenOptions, { repeat?: number; yoyo?: boolean; done?: string }>();
takes<Tweened, { tweens?: [] }>();
gives<
  | {
      time: number;
      length: number;
      plays: number;
      yoyo: boolean;
      done: string | undefined;
      legs: {
        field: string;
        from: number;
        to: number;
        start: number;
        duration: number;
        ease: Easing;
      }[];
    }[]
  | undefined
>(some<Tweened>().tweens);
gives<For<Tweened>>(tweens);
tween(some<Ball>(), { to: { x: number }, duration: number });
tween(some<Ball>(), some<readonly TweenStep<Ball>[]>(), some<TweenOptions>());

holds<Stateful, { state?: string; stateTime?: number }>();
takes<
  StateHandlers<Pong, Ball>,
  {
    enter?: (ball: Ball, previous: string | undefined, api: Api<Pong>) => unknown;
    exit?: (ball: Ball, next: string, api: Api<Pong>) => unknown;
    hit?: (ball: Ball, payload: { damage: number }, api: Api<Pong>) => unknown;
  }
>();
gives<For<Ball>>(machine<Pong, Ball>(some<Readonly<Record<string, StateHandlers<Pong, Ball>>>>()));
gives<Behaviour>(machine({ idle: { own: (entity) => entity.anything } }));

holds<Animated, { animation: string; frame?: number; animationTime?: number; playing?: string }>();
type Box = { x: number; y: number; w: number; h: number };
type Frame = {
  filename: string;
  frame: Box;
  rotated?: boolean;
  spriteSourceSize?: Box;
  sourceSize?: { w: number; h: number };
  duration?: number;
};
holds<SpriteSheet["frames"][number], Frame>();
holds<
  SpriteSheet,
  {
    frames: readonly Frame[];
    animations: ReadonlyMap<string, { frames: readonly number[]; plays: number }>;
  }
>();
gives<SpriteSheet>(readSheet(unknown));
gives<For<Animated>>(animated(some<SpriteSheet>()));
gives<For<Animated>>(animated(some<SpriteSheet>(), {}));
gives<For<Animated>>(animated(some<SpriteSheet>(), { fps: number, once: strings }));
