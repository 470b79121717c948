import { checkFunction, checkOptions, invalid } from "../../data/describe.ts";
import {
  isLocal,
  readerOf,
  servicesOf,
  type AnyEntity,
  type Api,
  type NewEntity,
  type ReadyMade,
  type Schema,
  type TypeName,
  type Unchecked,
} from "../../store/index.ts";
import { CONTACTS, PHYSICS } from "../collision/contacts.ts";
import { TIME_EPSILON, badSetting, oneOf } from "../settings.ts";
import { PACE, UNPACED } from "../time/pace.ts";

/** The entity `scene`, whose `name` is the present scene. */
export interface Scene {
  name: string;
  /** During a switch, the scene to come. */
  next?: string;
  /** A switch that `switchScene` has begun. `cover` runs from 0 to 1 and back, and the scene changes at 1. */
  passage?: {
    to: string;
    data: unknown;
    fade: number;
    cover: number;
    stage: "out" | "switch" | "in";
  };
}

/** The third argument of `switchScene`. */
export interface SwitchOptions {
  /** The second argument of the scene's function, such as the door to stand at. */
  data?: unknown;
  /** The seconds to fade out, and then again to fade in. The view `fade` shows it. */
  fade?: number;
}

const SWITCH = "escapement/scene";
const PASS = "escapement/passage";

/** Switches scenes with data, or with a fade. While one fades out, further calls are ignored. */
export function switchScene(
  api: { dispatch: Api["dispatch"] },
  name: string,
  options: SwitchOptions = {},
): void {
  checkOptions("switchScene", options, ["data", "fade"]);
  const { data, fade = 0 } = options;
  if (!(Number.isFinite(fade) && fade >= 0)) {
    throw invalid("fade must be a number of seconds, 0 or more", fade);
  }
  api.dispatch({ type: PASS, payload: { to: name, data, fade } });
}

type World = Record<string, AnyEntity> & { scene?: AnyEntity & Scene };

/**
 * Switches between scenes, each a function that lists its entities. The event `scene`, with a name,
 * removes every entity but local ones and those of the types in `keep`, and then adds the new ones. The store
 * needs the entity `scene: { type: "scene", name }`, which names the first.
 */
export function sceneSystem<G extends Schema = Schema>(
  scenes: Readonly<
    Record<string, (api: Api<NoInfer<G>>, data: Unchecked) => readonly NewEntity<NoInfer<G>>[]>
  >,
  options: { keep?: readonly TypeName<NoInfer<G>>[] } = {},
): ReadyMade {
  checkOptions("sceneSystem", options, ["keep"]);
  for (const [name, build] of Object.entries(scenes)) checkFunction(`Scene "${name}"`, build);
  const kept = new Set(["scene", "input", CONTACTS, PHYSICS, PACE, ...(options.keep ?? [])]);

  function checked(name: string): string {
    if (Object.hasOwn(scenes, name)) return name;
    throw badSetting({ id: "scene" }, "name", name, oneOf(Object.keys(scenes)));
  }

  function populate(name: string, api: Api, data?: unknown): void {
    for (const entity of scenes[checked(name)](api as unknown as Api<G>, data)) {
      api.notify("add", entity);
    }
  }

  return {
    create(state: World, id: string, api: Api): void {
      if (id === "scene") populate(state.scene!.name, api);
    },

    scene({ scene }: World, name: string, api: Api): void {
      if (!scene) throw new Error('Scenes need the entity scene: { type: "scene", name }. Add it.');
      if (scene.next === undefined) api.notify(SWITCH);
      scene.next = checked(name);
    },

    // Events that are still queued, and `destroy` handlers, may add to the old scene. So this
    // goes to the back of the queue until it finds the queue empty and the old scene gone.
    [SWITCH](state: World, _: unknown, api: Api): void {
      const { scene } = state;
      if (scene?.next === undefined) return;
      if (servicesOf(api).hasQueuedEvents) return api.notify(SWITCH);
      const old = api.query().filter((entity) => !kept.has(entity.type) && !isLocal(entity));
      for (const { id } of old) api.notify("remove", id);
      if (old.length > 0) return api.notify(SWITCH);
      scene.name = scene.next;
      servicesOf(api).unset(scene, "next");
      const passage = passageOf(scene);
      const hasArrived = passage?.stage === "switch";
      populate(scene.name, api, hasArrived && passage.to === scene.name ? passage.data : undefined);
      if (!hasArrived) return;
      if (passage.fade > 0) passage.stage = "in";
      else servicesOf(api).unset(scene, "passage");
    },

    [PASS]({ scene }: World, { to, data, fade }: NonNullable<Scene["passage"]>, api: Api): void {
      if (!scene) return api.notify("scene", to);
      const before = passageOf(scene);
      if (before && before.stage !== "in") return;
      scene.passage = {
        to: checked(to),
        data,
        fade,
        cover: before?.cover ?? 0,
        stage: fade > 0 ? "out" : "switch",
      };
      if (fade === 0) api.notify("scene", to);
    },

    update(state: World, dt: number, api: Api): void {
      const reader = readerOf(api);
      const ref = reader.find("scene");
      if (!ref || !passageOf(reader.current(ref) as AnyEntity & Scene)) return;
      const passage = state.scene!.passage!;
      if (passage.stage === "switch") return;
      passage.cover += ((passage.stage === "out" ? 1 : -1) * dt) / passage.fade;
      if (passage.stage === "in" && passage.cover <= TIME_EPSILON) {
        servicesOf(api).unset(state.scene!, "passage");
      }
      if (passage.stage === "in" || passage.cover < 1 - TIME_EPSILON) return;
      Object.assign(passage, { cover: 1, stage: "switch" });
      api.notify("scene", passage.to);
    },

    // A menu that has paused the world can still lead to another scene.
    [UNPACED]: true,
  } as ReadyMade;
}

/** A game may have a field of that name for its own ends. */
function passageOf({ passage }: Scene): Scene["passage"] {
  return passage?.stage !== undefined && passage.cover !== undefined ? passage : undefined;
}
