import { isBody, type BodyEntity } from "../../physics/entities/body.ts";
import {
  ORIGIN,
  isJoint,
  toWorld,
  type Frame,
  type JointEntity,
} from "../../physics/entities/joint.ts";
import { partsOf } from "../../physics/entities/shapes.ts";
import type { StateReader } from "../../store/index.ts";

const COLOURS = { dynamic: "#00ff66", fixed: "#00ccff", kinematic: "#ff66ff" };
const SENSOR = "#ffee00";
const JOINT = "#ff9900";

/** Draws rigid bodies and joints from their entities alone, so a seek costs it no step of Rapier's. */
export function drawBodies(pen: CanvasRenderingContext2D, reader: StateReader): void {
  for (const ref of reader.refs()) {
    const entity = reader.peek(ref);
    pen.save();
    try {
      if (isBody(entity)) drawBody(pen, entity);
      else if (isJoint(entity)) drawJoint(pen, entity, reader);
    } catch {
      // A field has just been edited to a bad value, which the next tick names.
    }
    pen.restore();
  }
}

function drawBody(pen: CanvasRenderingContext2D, body: BodyEntity): void {
  pen.strokeStyle = body.sensor ? SENSOR : COLOURS[body.body!];
  pen.translate(body.x, body.y);
  pen.rotate(body.rotation ?? 0);
  for (const { x, y, rotation, radius, width = 0, height = 0, capsule, outline } of partsOf(body)) {
    pen.save();
    pen.translate(x, y);
    pen.rotate(rotation);
    pen.beginPath();
    if (radius !== undefined) {
      // A spoke, to show how it turns.
      pen.moveTo(0, 0);
      pen.arc(0, 0, radius, 0, 2 * Math.PI);
    } else if (outline) {
      for (const corner of outline) pen.lineTo(corner.x, corner.y);
    } else {
      pen.roundRect(
        -width / 2,
        -height / 2,
        width,
        height,
        capsule ? Math.min(width, height) / 2 : 0,
      );
    }
    pen.closePath();
    pen.stroke();
    pen.restore();
  }
}

/** A line from each body's centre to its anchor, and between the two anchors. */
function drawJoint(pen: CanvasRenderingContext2D, joint: JointEntity, reader: StateReader): void {
  const [a, b] = [joint.a, joint.b].map((id) => {
    const ref = id === undefined ? undefined : reader.find(id);
    return ref && (reader.peek(ref) as unknown as Frame);
  });
  if (!a || !joint.anchorB) return;
  const anchors = [toWorld(a, joint.anchorA ?? ORIGIN), toWorld(b ?? ORIGIN, joint.anchorB)];
  pen.strokeStyle = JOINT;
  pen.beginPath();
  for (const { x, y } of [a, ...anchors, b ?? anchors[1]]) pen.lineTo(x, y);
  pen.stroke();
  for (const { x, y } of anchors) {
    pen.beginPath();
    pen.arc(x, y, 2 * pen.lineWidth, 0, 2 * Math.PI);
    pen.stroke();
  }
}
