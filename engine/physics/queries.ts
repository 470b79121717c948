import type { Collider } from "@dimforge/rapier2d-deterministic-compat";
import { invalid } from "../data/describe.ts";
import type { RayHit } from "../kit/collision/queries.ts";
import { sub, type Vector } from "../math/vec.ts";
import { byRunningOrder, readerOf } from "../store/index.ts";
import { inRunningOrder } from "./contacts.ts";
import { currentEntity } from "./entities/current.ts";
import { OFFSET, PLACE, number, point } from "./entities/ranges.ts";
import { hasShape, partsOf, type BodyPart } from "./entities/shapes.ts";
import { buildShape } from "./rapier/build.ts";
import type { Simulation } from "./rapier/simulation.ts";
import { stepperOf } from "./stepper.ts";

const AREA = { id: "(the area)" };
const RAY = { id: "(the ray)" };

/**
 * The ids of the bodies at a point, in running order, as the last step left them. With a shape, the place is an
 * area centred on that point.
 */
export function overlappingBodies(
  api: object,
  place: BodyPart & Vector,
  layers?: readonly string[],
): string[] {
  const { simulation, idOf } = searchOf(api, layers);
  const centre = point(AREA, "place", place, PLACE);
  const ids: string[] = [];
  function note(collider: Collider): boolean {
    const id = idOf(collider);
    if (id !== undefined) ids.push(id);
    return true;
  }
  if (hasShape(place)) {
    const turn = number(AREA, "rotation", place.rotation ?? 0, OFFSET);
    const [shape, rotation] = buildShape(
      simulation.rapier,
      partsOf({ ...place, ...AREA, shapes: undefined })[0],
    );
    simulation.world.intersectionsWithShape(centre, turn + rotation, shape, note);
  } else {
    simulation.world.intersectionsWithPoint(centre, note);
  }
  return inRunningOrder(api, ids);
}

/** The first body on the way between two points, as the last step left them. Those that the ray starts in are passed over. */
export function raycastBodies(
  api: object,
  from: Vector,
  to: Vector,
  layers?: readonly string[],
): RayHit | undefined {
  const { simulation, idOf } = searchOf(api, layers);
  const reader = readerOf(api);
  const start = point(RAY, "from", from, PLACE);
  const way = sub(point(RAY, "to", to, PLACE), start);
  if (way.x === 0 && way.y === 0) return undefined;
  const hits: { id: string; time: number; normal: Vector }[] = [];
  simulation.world.intersectionsWithRay(new simulation.rapier.Ray(start, way), 1, true, (hit) => {
    const id = idOf(hit.collider);
    if (id !== undefined) hits.push({ id, time: hit.timeOfImpact, normal: hit.normal });
    return true;
  });
  const around = new Set(hits.filter(({ time }) => time === 0).map(({ id }) => id));
  const [first] = hits
    .filter(({ id }) => !around.has(id))
    .sort(
      (a, b) =>
        a.time - b.time ||
        byRunningOrder(reader.find(a.id)!, reader.find(b.id)!) ||
        a.normal.x - b.normal.x ||
        a.normal.y - b.normal.y,
    );
  if (!first) return undefined;
  const { id, time, normal } = first;
  const { type } = reader.find(id)!;
  return {
    id,
    type,
    x: start.x + way.x * time,
    y: start.y + way.y * time,
    nx: normal.x + 0,
    ny: normal.y + 0,
  };
}

interface Search {
  readonly simulation: Simulation;
  /** Gives `undefined` for a body of another layer, or one that has been removed. */
  idOf(this: void, collider: Collider): string | undefined;
}

function searchOf(api: object, names: readonly string[] | undefined): Search {
  const stepper = stepperOf(api);
  if (names !== undefined && !Array.isArray(names as unknown)) {
    throw invalid("A query's layers must be an array of names", names);
  }
  const unknown = names?.find((name) => stepper.settings.layers.numberOf(name) === undefined);
  if (unknown !== undefined) throw invalid("A query's layer must be one of the system's", unknown);
  const simulation = stepper.view();
  return {
    simulation,
    idOf({ handle }) {
      const entity = currentEntity(api, simulation.ownerOf(handle)!.id);
      return entity && (!names || names.includes(entity.layer as string)) ? entity.id : undefined;
    },
  };
}
