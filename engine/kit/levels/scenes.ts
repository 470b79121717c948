import { checkFunction, checkOptions } from "../../data/describe.ts";
import {
  isLocal,
  servicesOf,
  type AnyEntity,
  type Api,
  type NewEntity,
  type ReadyMade,
  type Schema,
  type TypeName,
} from "../../store/index.ts";
import { CONTACTS } from "../collision/contacts.ts";
import { badSetting, oneOf } from "../settings.ts";

/** The entity `scene`, whose `name` is the present scene. */
export interface Scene {
  name: string;
  /** During a switch, the scene to come. */
  next?: string;
}

const SWITCH = "escapement/scene";

type World = Record<string, AnyEntity> & { scene?: AnyEntity & Scene };

/**
 * Switches between scenes, each a function that lists its entities. The event `scene`, with a name,
 * removes every entity but local ones and those of the types in `keep`, and then adds the new ones. The store
 * needs the entity `scene: { type: "scene", name }`, which names the first.
 */
export function sceneSystem<G extends Schema = Schema>(
  scenes: Readonly<Record<string, (api: Api<NoInfer<G>>) => readonly NewEntity<NoInfer<G>>[]>>,
  options: { keep?: readonly TypeName<NoInfer<G>>[] } = {},
): ReadyMade {
  checkOptions("sceneSystem", options, ["keep"]);
  for (const [name, build] of Object.entries(scenes)) checkFunction(`Scene "${name}"`, build);
  const kept = new Set(["scene", "input", CONTACTS, ...(options.keep ?? [])]);

  function checked(name: string): string {
    if (Object.hasOwn(scenes, name)) return name;
    throw badSetting({ id: "scene" }, "name", name, oneOf(Object.keys(scenes)));
  }

  function populate(name: string, api: Api): void {
    for (const entity of scenes[checked(name)](api as unknown as Api<G>)) api.notify("add", entity);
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
      populate(scene.name, api);
    },
  } as ReadyMade;
}
