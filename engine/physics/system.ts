import { DEVELOPMENT } from "../data/development.ts";
import { invalid } from "../data/describe.ts";
import { noteRunning } from "../kit/running.ts";
import { badSetting } from "../kit/settings.ts";
import { readerOf, type Api, type ReadyMade } from "../store/index.ts";
import { defineBody, isBody, motionOf } from "./entities/body.ts";
import { currentEntity } from "./entities/current.ts";
import { defineJoint, isJoint, type JointEntity } from "./entities/joint.ts";
import { takeInbox } from "./inbox.ts";
import { FIRST_PUSH } from "./pushes.ts";
import type { Push } from "./rapier/commands.ts";
import { loadRapier } from "./rapier/load.ts";
import { SETUP, readSettings, type PhysicsOptions } from "./settings.ts";
import { prepare, stepperOf, type State } from "./stepper.ts";

/** Sent for a joint that came before its body, which may still wait in the queue. */
const CHECK_JOINT = "escapement/joint";
/** In seconds. Rapier's solver divides by the one, and loses its footing long before the other. */
const [SHORTEST_STEP, LONGEST_STEP] = [1e-6, 100];

/**
 * Loads Rapier, and gives the system that moves each entity with a `body` and holds each `joint`. Stores
 * can share it. It sends `collisionExit` and then `collisionEnter` to both entities of a pair.
 */
export async function physicsSystem(options: PhysicsOptions = {}): Promise<ReadyMade> {
  const settings = readSettings(options);
  const rapier = await loadRapier();

  function update(state: State, dt: number, api: Api): void {
    if (DEVELOPMENT) noteRunning(api, "physicsSystem");
    if (!(dt >= 0 && dt <= LONGEST_STEP)) {
      throw invalid(`A tick with physics must take from 0 to ${LONGEST_STEP} seconds`, dt);
    }
    if (dt >= SHORTEST_STEP) stepperOf(api).run(state, dt, api);
  }

  function create(state: State, id: string, api: Api): void {
    const entity = currentEntity(api, id);
    if (!entity) return;
    if (isBody(entity)) {
      defineBody(entity, settings.layers);
      Object.assign(state[id]!, motionOf(entity));
      prepare(state, readerOf(api));
    }
    if (isJoint(entity)) {
      defineJoint(entity);
      if (missingEnd(api, entity)) api.notify(CHECK_JOINT, id);
    }
  }

  function checkJoint(_: State, id: string, api: Api): void {
    const entity = currentEntity(api, id);
    const end = entity && isJoint(entity) ? missingEnd(api, entity) : undefined;
    if (end) throw badSetting({ id }, end, entity![end], "the id of a body");
  }

  function destroy(_: State, id: string, api: Api): void {
    const entity = currentEntity(api, id);
    const inbox = entity && ("body" in entity || "joint" in entity) ? takeInbox(api) : undefined;
    if (!inbox) return;
    inbox.removed.push([id, entity!.type]);
    if (inbox.pushes.length > 0) inbox.pushes = inbox.pushes.filter((push) => push?.[1] !== id);
  }

  function firstPush(state: State, push: Push, api: Api): void {
    prepare(state, readerOf(api));
    takeInbox(api)!.pushes.push(push);
  }

  const events = { [CHECK_JOINT]: checkJoint, [FIRST_PUSH]: firstPush };
  return { update, create, destroy, ...events, [SETUP]: { rapier, settings } } as ReadyMade;
}

/** A body that is switched off will do: the joint waits for it. */
function missingEnd(api: Api, joint: JointEntity): "a" | "b" | undefined {
  return (["a", "b"] as const).find((end) => {
    const id = joint[end];
    return id !== undefined && !("body" in (currentEntity(api, id) ?? {}));
  });
}
