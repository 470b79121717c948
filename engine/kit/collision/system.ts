import { checkOptions } from "../../data/describe.ts";
import { DEVELOPMENT } from "../../data/development.ts";
import { readerOf, servicesOf, type Api, type ReadyMade } from "../../store/index.ts";
import { noteRunning } from "../running.ts";
import { checkCollider, type ColliderEntity } from "./collider.ts";
import type { Contacts } from "./contacts.ts";
import { Layers, type LayerPairs } from "./layers.ts";
import { CollisionStep } from "./solver/step.ts";

/**
 * Stops bodies at walls, and sends `collisionEnter` and `collisionExit` to both entities of a pair.
 * All exits come first, and then all enters: each in running order, and for one entity in the order
 * in which it met the others. Any `crushed` comes last.
 */
export function collisionSystem(options: { layers?: LayerPairs } = {}): ReadyMade {
  checkOptions("collisionSystem", options, ["layers"]);
  const layers = new Layers(options.layers);

  /** Stores can share a system, so its memory is kept with each of them. */
  function stepOf(api: Api): CollisionStep {
    const services = servicesOf(api);
    services.cache(layers, () => layers.announce(api));
    return services.cache(CollisionStep, () => new CollisionStep(api));
  }

  function update(state: Record<string, Contacts | undefined>, dt: number, api: Api): void {
    if (DEVELOPMENT) noteRunning(api, "collisionSystem");
    stepOf(api).run(state, api, layers, dt);
  }

  function create(state: Record<string, ColliderEntity | undefined>, id: string, api: Api): void {
    stepOf(api);
    const reader = readerOf(api);
    const ref = reader.find(id);
    if (!ref || reader.current(ref).collider === undefined) return;
    const entity = state[id]!;
    layers.check(entity);
    checkCollider(entity);
    entity.lastX = entity.x;
    entity.lastY = entity.y;
    if (entity.collider === "body") entity.grounded = false;
  }

  return { update, create } as ReadyMade;
}
