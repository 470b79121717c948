import { add, dot, normalize, rotate, sub, type Vector } from "../../math/vec.ts";
import type { BodyRecord, Simulation } from "./simulation.ts";

/** How two bodies met. The normal points from the second toward the first. */
export interface Hit {
  nx: number;
  ny: number;
  x: number;
  y: number;
  speed: number;
  force: number;
}

/**
 * Call between a step and `readMoved`. Rapier reports a contact before its solver has answered it, or just after.
 * So the force is worked out from the speed at which the two closed, before the step or after it.
 */
export function measureHit(simulation: Simulation, colliders: readonly number[], dt: number): Hit {
  const first = simulation.world.getCollider(colliders[0]);
  const second = simulation.world.getCollider(colliders[1]);
  const [a, b] = [simulation.ownerOf(first.handle)!, simulation.ownerOf(second.handle)!];
  let normal: Vector | undefined;
  let place = first.translation();
  simulation.world.contactPair(first, second, (manifold, isFlipped) => {
    const count = manifold.numContacts();
    if (count === 0) return;
    const { x, y } = manifold.normal();
    normal = isFlipped ? { x, y } : { x: -x, y: -y };
    let local = { x: 0, y: 0 };
    for (let i = 0; i < count; i++) {
      const corner = isFlipped ? manifold.localContactPoint2(i)! : manifold.localContactPoint1(i)!;
      local = { x: local.x + corner.x / count, y: local.y + corner.y / count };
    }
    place = add(first.translation(), rotate(local, first.rotation()));
  });
  // A sensor has no manifold.
  const isSolid = normal !== undefined;
  normal ??= normalize(sub(place, second.translation()));
  if (!isSolid && a.definition.sensor) place = second.translation();
  const after = dot(sub(b.body.velocityAtPoint(place), a.body.velocityAtPoint(place)), normal);
  const before = dot(sub(lastVelocity(b, place), lastVelocity(a, place)), normal);
  const speed = Math.max(0, before, after);
  const give = mobility(a, place, normal) + mobility(b, place, normal);
  const bounce = Math.max(a.definition.bounce, b.definition.bounce);
  const force = isSolid && give > 0 ? ((1 + bounce) * speed) / give / dt : 0;
  return { nx: normal.x + 0, ny: normal.y + 0, x: place.x, y: place.y, speed, force };
}

function lastVelocity(record: BodyRecord, at: Vector): Vector {
  if (record.definition.body !== "dynamic") return record.body.velocityAtPoint(at);
  const arm = sub(at, record.body.worldCom());
  return { x: record.vx - record.spin * arm.y, y: record.vy + record.spin * arm.x };
}

/** The speed that a unit impulse along the normal gives that point. */
function mobility({ body, definition }: BodyRecord, at: Vector, normal: Vector): number {
  if (definition.body !== "dynamic") return 0;
  const arm = sub(at, body.worldCom());
  const lever = arm.x * normal.y - arm.y * normal.x;
  return body.invMass() + lever * lever * body.effectiveWorldInvInertia();
}
