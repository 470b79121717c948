export { createStore } from "./development/create-store.ts";
export { UpdateError } from "./store/dispatch/failure.ts";
export { compute, createSelector } from "./store/publish/selectors.ts";
export { sealed } from "./store/state/sealed.ts";
export { swapRules } from "./store/swap-rules.ts";
export { trigger } from "./store/trigger.ts";
export type {
  Api,
  Behaviour,
  Change,
  Dispatch,
  Extras,
  Handlers,
  Middleware,
  ReadyMade,
  Store,
  StoreEvent,
  StoreOptions,
  System,
  Types,
  ViewApi,
} from "./store/contract.ts";
export type { Entity, Frozen, LiveState, NewEntity, Schema, State } from "./store/schema.ts";
export type { Path } from "./data/path.ts";
export type { EventFilter } from "./store/intake/event.ts";

export { checkDeterminism, type DeterminismOptions } from "./history/check-determinism.ts";
export type { FileContent } from "./history/file.ts";
export { record, type Recorder } from "./history/record.ts";
export { startPlayback, replay, type Playback, type ReplayOptions } from "./history/replay.ts";
export { load, save, type SaveOptions } from "./history/save.ts";
export { createTimeline, type Timeline, type TimelineOptions } from "./history/timeline.ts";
export { createUndo, type Undo, type UndoOptions } from "./history/undo/undo.ts";

export { optimistic } from "./async/optimistic.ts";
export { createPipeline } from "./async/pipeline.ts";
export type {
  Emit,
  Pipeline,
  PipelineEvent,
  PipelineMiddleware,
  PipelineOptions,
} from "./async/pipeline.ts";

export { createManualClock, type Clock, type ManualClock } from "./loop/clock.ts";
export { createLoop, type Loop, type LoopOptions } from "./loop/loop.ts";

export { EASINGS, ease, type Easing } from "./math/easing.ts";
export { exp, log, pow } from "./math/exponential.ts";
export { noise } from "./math/noise.ts";
export { pick, randomInt, randomRange, shuffle } from "./math/random.ts";
export { clamp, lerp } from "./math/scalar.ts";
export { atan2, cos, hypot, sin } from "./math/trigonometry.ts";
export * as vec from "./math/vec.ts";
export type { Vector } from "./math/vec.ts";

export { animated, type Animated } from "./kit/looks/animation.ts";
export { attachmentSystem, type Attached } from "./kit/movement/attachment.ts";
export { cameraSystem, type Camera } from "./kit/looks/camera.ts";
export {
  dropThrough,
  type Collider,
  type Contact,
  type Outlined,
} from "./kit/collision/collider.ts";
export { touching } from "./kit/collision/contacts.ts";
export { overlapping, raycast, type RayHit } from "./kit/collision/queries.ts";
export { collisionSystem } from "./kit/collision/system.ts";
export { addRow, createColumns, growColumns, removeRow, type Columns } from "./kit/columns.ts";
export { scopeOf, type KitEvents, type PointerEvents, type RoomEvents } from "./kit/events.ts";
export { controls, inputSystem, type Controls, type InputChange } from "./kit/input.ts";
export { machine, type Stateful, type StateHandlers } from "./kit/time/machine.ts";
export { bounds, motion, type Area, type Moving } from "./kit/movement/motion.ts";
export type { Pose } from "./kit/looks/pose.ts";
export { sceneSystem, switchScene, type Scene, type SwitchOptions } from "./kit/levels/scenes.ts";
export { gridSheet, type GridSheetOptions } from "./kit/looks/grid-sheet.ts";
export { readSheet, type SpriteSheet } from "./kit/looks/sprite-sheet.ts";
export {
  arrive,
  evade,
  face,
  flee,
  flock,
  pursue,
  seek,
  wander,
  type FlockOptions,
  type Steering,
} from "./kit/movement/steering.ts";
export { runAndJump, type Runner, type RunAndJumpOptions } from "./kit/movement/run-and-jump.ts";
export { teleport } from "./kit/movement/teleport.ts";
export { findTiles, type Tile } from "./kit/levels/tiles.ts";
export { after, cancelTimer, every, lifetime, timers, type Timed } from "./kit/time/timers.ts";
export {
  tween,
  tweens,
  type Tweened,
  type TweenOptions,
  type TweenStep,
} from "./kit/time/tweens.ts";
export {
  pausable,
  paceOf,
  type Pace,
  type PaceEvents,
  type PausableOptions,
} from "./kit/time/pace.ts";
export { cancelScript, script, scripted, type Scripted } from "./kit/time/scripts.ts";
export type { ScriptStep } from "./kit/time/script-steps.ts";
export { findPath, pathGrid, type PathGrid } from "./kit/movement/find-path.ts";
export { followPath, type PathFollower } from "./kit/movement/follow-path.ts";
export {
  emitter,
  type Burst,
  type EmitterOptions,
  type Emitting,
  type Spray,
} from "./kit/looks/emitter.ts";
