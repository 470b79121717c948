import { isFields } from "../data/kinds.ts";
import { suggest } from "../data/mistakes/nearest.ts";
import { ROLES } from "../kit/collision/collider.ts";
import { kitUseOf } from "../kit/running.ts";
import { isAnyStill } from "../kit/time/pace.ts";
import {
  feedOf,
  readerOf,
  servicesOf,
  type AnyEntity,
  type EntityRef,
  type ReadyMade,
  type Store,
} from "../store/index.ts";

/** A commit that changes more is left to the round of all entities, which comes every so many ticks. */
const MAX_CHANGED = 256;
const TICKS_PER_ROUND = 120;
/** How many ticks a camera waits for the entity that it follows. */
const PATIENCE = 120;

/** Warns of entities that ask for a part of the kit that the game does not run. */
export function watchKitFields(store: Store): void {
  const reader = readerOf(store);
  const services = servicesOf(store);
  const { running } = kitUseOf(store);
  /** Those that a tick has yet to pass over. */
  let waiting = new Set<EntityRef>();
  /** The clock of a tween or a timer, as the last tick left it. */
  const clocks = new WeakMap<EntityRef, Record<string, unknown>>();
  /** Since when each camera has waited, or `Infinity` once its target has come. */
  const follows = new WeakMap<EntityRef, { target: string; since: number }>();
  let ticks = 0;

  function checkSystem({ id }: EntityRef, what: string, system: string, call: string): void {
    if (running.has(system)) return;
    services.warn(system, () => {
      return `Entity "${id}" has ${what}, but no system acts on it. Add ${call} to the store's systems.`;
    });
  }

  /** A handler may run the behaviour itself, so the warning waits to see the clock stand still. */
  function checkClock(ref: EntityRef, name: string, clock: unknown): void {
    // By its function's name, since importing the behaviour would keep it in every bundle.
    const isIt = (each: unknown): boolean => (each as ReadyMade)?.update?.name === `${name}Update`;
    if (typeof clock !== "number" || services.behavioursOf(ref.type).some(isIt)) return;
    const last = clocks.get(ref);
    const hasUpdate = store.getType(ref.type)?.update !== undefined;
    if (last?.[name] === undefined && hasUpdate) {
      clocks.set(ref, { ...last, [name]: clock });
      waiting.add(ref);
    } else if (!hasUpdate || last![name] === clock) {
      services.warn(`${name} ${ref.type}`, () => {
        const what = name === "tweens" ? "a tween" : "a timer";
        return `Entity "${ref.id}" has ${what} that does not run. Add ${name} to the behaviours of type "${ref.type}".`;
      });
    } else {
      clocks.set(ref, { ...last, [name]: NaN });
    }
  }

  function checkFollow(ref: EntityRef, target: string): void {
    if (follows.get(ref)?.target !== target) follows.set(ref, { target, since: ticks });
    const follow = follows.get(ref)!;
    if (reader.find(target)) follow.since = Infinity;
    if (follow.since === Infinity) return;
    if (ticks - follow.since < PATIENCE) {
      waiting.add(ref);
      return;
    }
    services.warn(`follow ${target}`, () => {
      const ids = reader.refs().map(({ id }) => id);
      return `Camera "${ref.id}" follows "${target}", and no entity has that id. Add one, or change follow.${suggest(target, ids)}`;
    });
  }

  function check(ref: EntityRef, entity: AnyEntity): void {
    const { collider, parent, follow } = entity;
    const isServed =
      running.has("queries") || (entity.body === "fixed" && running.has("physicsSystem"));
    if (collider !== undefined && ROLES.includes(collider as string) && !isServed) {
      checkSystem(ref, "a collider", "collisionSystem", "collisionSystem()");
    }
    if (entity.body === "dynamic" || entity.body === "kinematic") {
      checkSystem(ref, "a body", "physicsSystem", "await physicsSystem({ gravity })");
    }
    if (isFields(parent) && typeof parent.id === "string") {
      checkSystem(ref, "a parent", "attachmentSystem", "attachmentSystem");
    }
    if (ref.type === "camera" && typeof follow === "string") {
      checkSystem(ref, "a follow", "cameraSystem", "cameraSystem({ width, height })");
      if (running.has("cameraSystem")) checkFollow(ref, follow);
    }
    const tween = firstOf(entity.tweens);
    if (tween?.legs) checkClock(ref, "tweens", tween.time);
    const timer = firstOf(entity.timers);
    if (timer?.event) checkClock(ref, "timers", timer.left);
  }

  function checkAll(refs: Iterable<EntityRef>): void {
    for (const ref of refs) if (reader.find(ref.id) === ref) check(ref, reader.peek(ref));
  }

  feedOf(store).observe({
    commit({ added, changed, dt }) {
      if (!dt || isAnyStill(reader)) {
        if (waiting.size > MAX_CHANGED || added.length + changed.length > MAX_CHANGED) return;
        for (const ref of added) waiting.add(ref);
        for (const ref of changed) waiting.add(ref);
        return;
      }
      const due = waiting;
      waiting = new Set();
      if (ticks++ % TICKS_PER_ROUND === 0) return checkAll(reader.refs());
      for (const refs of [added, changed]) {
        if (refs.length <= MAX_CHANGED) for (const ref of refs) due.add(ref);
      }
      checkAll(due);
    },
  });
}

function firstOf(list: unknown): Record<string, unknown> | undefined {
  return Array.isArray(list) && isFields(list[0]) ? list[0] : undefined;
}
