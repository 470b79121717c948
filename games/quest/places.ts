import type { Vector } from "escapement";
import type { MapObject, TileMap } from "escapement/maps";
import type { New, QuestApi } from "./schema.ts";
import { FRAMES, SCREEN, TILE } from "./world.ts";

const sensor = { collider: "sensor", layer: "things" } as const;

function entityOf(
  { id, type, x, y, width, height, properties }: MapObject,
  map: TileMap,
  done: readonly string[],
): New[] {
  const name = properties.name as string;
  const standing = { id, x, y, z: y };
  switch (type) {
    case "Person":
      return [{ ...standing, type: "person", name, frame: FRAMES[name] ?? FRAMES.darkBeacon }];
    case "Lamp": {
      const isLit = done.includes(id);
      return [
        { ...standing, type: "lamp", isLit, frame: isLit ? FRAMES.litLamp : FRAMES.darkLamp },
      ];
    }
    case "Find":
      return done.includes(id)
        ? []
        : [{ ...standing, type: "find", name, frame: FRAMES[name], ...sensor, radius: 6 }];
    case "Damp": {
      const strength = map.name === "Cave" ? { hp: 2, maxSpeed: 44 } : { hp: 1, maxSpeed: 36 };
      const still = { vx: 0, vy: 0, dazed: 0, alpha: 1, animation: "drift" };
      return [{ ...standing, type: "damp", ...sensor, radius: 5, ...strength, ...still }];
    }
    case "Door":
      return [{ id, type: "door", x, y, width, height, ...sensor, to: name }];
    default:
      return [];
  }
}

/** The hero stands at the arrival that is named after the place that they came from. */
function arrivalOf({ objects }: TileMap, from: string | undefined): Vector {
  const arrivals = objects.filter(({ type }) => type === "Arrival");
  const { x, y } = arrivals.find(({ properties }) => properties.name === from) ?? arrivals[0];
  return { x, y };
}

export function place(map: TileMap, api: QuestApi, from: string | undefined): New[] {
  const [{ done }] = api.query({ type: "journal" });
  const start = arrivalOf(map, from);
  const icon = (x: number, name: string, send: string): New => ({
    type: "icon",
    x,
    y: 12,
    z: 1,
    frame: FRAMES[name],
    send,
  });
  return [
    { id: "level", type: "level", map: map.name, z: -1 },
    {
      id: "camera",
      type: "camera",
      ...start,
      follow: "hero",
      smoothing: 0.12,
      bounds: { width: map.width, height: map.height },
    },
    {
      id: "hero",
      type: "hero",
      ...start,
      z: start.y,
      collider: "body",
      layer: "hero",
      radius: 5,
      vx: 0,
      vy: 0,
      animation: "stand",
      scaleX: 1,
      alpha: 1,
      shield: 0,
      cooldown: 0,
    },
    ...map.objects.flatMap((object) => entityOf(object, map, done)),
    { id: "sparks", type: "sparks", z: 10_001, drag: 3 },
    ...(map.name === "Cave"
      ? [{ type: "gloom" as const, ...start, z: 10_000, parent: { id: "hero" } }]
      : []),
    icon(SCREEN.width - 12, "menu", "openPause"),
    icon(SCREEN.width - 32, "bag", "openBag"),
  ];
}

/** Clears the cells under each gate of a map. */
export function openGates({ objects }: TileMap, api: QuestApi): void {
  for (const { type, x, y, width = 0, height = 0 } of objects) {
    if (type !== "Gate") continue;
    for (let dx = TILE / 2; dx < width; dx += TILE) {
      for (let dy = TILE / 2; dy < height; dy += TILE) {
        const at = { x: x - width / 2 + dx, y: y - height / 2 + dy };
        api.notify("setTile", { layer: "Walls", ...at, value: 0 });
        api.notify("setTile", { layer: "Scenery", ...at, tile: 0 });
      }
    }
  }
}
