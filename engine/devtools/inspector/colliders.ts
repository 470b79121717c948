import { colliderIndexOf } from "../../kit/collision/broad-phase/collider-index.ts";
import type { Segment } from "../../kit/collision/broad-phase/tree.ts";
import { contactBookOf } from "../../kit/collision/contacts.ts";
import { BAD, BODY, SENSOR, WALL, type CollisionObject } from "../../kit/collision/object.ts";
import { Probe } from "../../kit/collision/shapes/probe.ts";
import { Box } from "../../kit/collision/shapes/shape.ts";
import type { Vector } from "../../math/vec.ts";
import { feedOf, readerOf } from "../../store/index.ts";
import { drawBodies } from "./bodies.ts";

const COLOURS: Readonly<Record<number, string>> = {
  [BODY]: "#00ff66",
  [SENSOR]: "#ffee00",
  [WALL]: "#00ccff",
};
const CARRIER = "#ff66ff";
const CONTACT = "#ff3333";
const RAY = "#ffffff";
const MAX_RAYS = 2000;

/** Draws the colliders, their contacts, the last tick's rays and any rigid bodies over a game. Returns the way to stop. */
export function drawColliders(
  store: unknown,
  game: HTMLElement,
  toWorld: (client: Vector) => Vector,
): () => void {
  const index = colliderIndexOf(store);
  const canvas = document.createElement("canvas");
  const pen = canvas.getContext("2d")!;
  const probe = new Probe();
  const box = new Box();
  let cast: Segment[] = [];
  let rays: Segment[] = [];

  /** Covers the game's canvas, and returns the part of the world that it shows. */
  function fit(): Box {
    const { left, top, width, height } = game.getBoundingClientRect();
    canvas.style.cssText = `position:fixed;pointer-events:none;left:${left}px;top:${top}px;width:${width}px;height:${height}px`;
    canvas.width = width * devicePixelRatio;
    canvas.height = height * devicePixelRatio;
    const corners = [0, 1, 2, 3].map((i) =>
      toWorld({ x: left + (i % 2) * width, y: top + (i >> 1) * height }),
    );
    const [origin, right, below] = corners;
    const across = [(right.x - origin.x) / canvas.width, (right.y - origin.y) / canvas.width];
    const down = [(below.x - origin.x) / canvas.height, (below.y - origin.y) / canvas.height];
    pen.setTransform(new DOMMatrix([...across, ...down, origin.x, origin.y]).inverse());
    pen.lineWidth = 2 * devicePixelRatio * Math.hypot(...across);
    const xs = corners.map(({ x }) => x);
    const ys = corners.map(({ y }) => y);
    const sides = {
      left: Math.min(...xs),
      top: Math.min(...ys),
      right: Math.max(...xs),
      bottom: Math.max(...ys),
    };
    return Object.assign(new Box(), sides);
  }

  function outline({ x, y, radius, halfWidth, halfHeight, polygon, role }: CollisionObject): void {
    pen.strokeStyle = COLOURS[role] ?? CARRIER;
    pen.beginPath();
    if (polygon) for (const corner of polygon.edges) pen.lineTo(x + corner.x, y + corner.y);
    else if (radius > 0) pen.arc(x, y, radius, 0, 2 * Math.PI);
    else pen.rect(x - halfWidth, y - halfHeight, 2 * halfWidth, 2 * halfHeight);
    pen.closePath();
    pen.stroke();
  }

  function line({ x, y, dx, dy }: Segment, colour: string): void {
    pen.strokeStyle = colour;
    pen.beginPath();
    pen.moveTo(x, y);
    pen.lineTo(x + dx, y + dy);
    pen.stroke();
  }

  /** A line from the middle of each collider toward what it touches. */
  function drawContacts(): void {
    const triples = contactBookOf(store).triples();
    for (let at = 0; at < triples.length; at += 3) {
      const own = index.find(triples[at]);
      const other = index.find(triples[at + 1]);
      if (!own || !other || own.role <= BAD || own.role >= WALL || other.role <= BAD) continue;
      const { nx, ny } = probe.aim(own, other).face();
      const reach = own.radius + Math.abs(nx) * own.halfWidth + Math.abs(ny) * own.halfHeight;
      line({ x: own.x, y: own.y, dx: -nx * reach, dy: -ny * reach }, CONTACT);
    }
  }

  let frame = requestAnimationFrame(function draw() {
    frame = requestAnimationFrame(draw);
    const view = fit();
    index.sync();
    for (const object of index.all()) {
      const { left, top, right, bottom } = box.enclose(object);
      const isInView =
        right >= view.left && left <= view.right && bottom >= view.top && top <= view.bottom;
      if (object.role > BAD && isInView) outline(object);
    }
    drawContacts();
    drawBodies(pen, readerOf(store));
    for (const ray of rays) line(ray, RAY);
  });

  index.onRay = (ray) => {
    if (cast.length < MAX_RAYS) cast.push(ray);
  };
  const stopObserving = feedOf(store).observe({
    commit({ dt }) {
      if (dt === undefined) return;
      rays = cast;
      cast = [];
    },
  });
  canvas.className = "esc-colliders";
  game.after(canvas);
  return () => {
    cancelAnimationFrame(frame);
    stopObserving();
    index.onRay = undefined;
    canvas.remove();
  };
}
