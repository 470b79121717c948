import { checkOptions, checkPositive } from "../../data/describe.ts";
import { DEVELOPMENT } from "../../data/development.ts";
import { exp } from "../../math/exponential.ts";
import { noise } from "../../math/noise.ts";
import { clamp } from "../../math/scalar.ts";
import { cos, sin } from "../../math/trigonometry.ts";
import type { Vector } from "../../math/vec.ts";
import type { Api, ReadyMade } from "../../store/index.ts";
import type { Area } from "../movement/motion.ts";
import { noteRunning } from "../running.ts";
import { amount, badSetting } from "../settings.ts";
import type { Teleported } from "../movement/teleport.ts";

/** An entity of type `camera`. Its position is the middle of the view. */
export interface Camera {
  x: number;
  y: number;
  zoom?: number;
  rotation?: number;
  /** The id of the entity to follow. */
  follow?: string;
  /** The seconds it takes to close about two thirds of the distance. The default is 0. */
  smoothing?: number;
  /** The view stays inside this. */
  bounds?: Area;
  /** How far it shakes. Set it, and it dies away. */
  shake?: number;
  /** Set by the system: the present offset. */
  shakeX?: number;
  shakeY?: number;
}

type CameraEntity = Camera & Teleported & { id: string; type: string };

type Size = { width: number; height: number };

const CAMERAS = { type: "camera" };

/** Moves cameras, for a screen of that size. List it after the systems that move what they follow. */
export function cameraSystem(screen: { width: number; height: number }): ReadyMade {
  checkOptions("cameraSystem", screen, ["width", "height"]);
  checkPositive("The screen's width", screen.width);
  checkPositive("The screen's height", screen.height);
  return {
    update(state: Record<string, (Vector & Teleported) | undefined>, dt, api: Api) {
      if (DEVELOPMENT) noteRunning(api, "cameraSystem");
      for (const camera of api.query(CAMERAS) as readonly CameraEntity[]) {
        const { follow, bounds, zoom = 1, smoothing = 0, shake } = camera;
        if (!(zoom > 0 && zoom < Infinity)) throw badSetting(camera, "zoom", zoom, "above 0");
        const target = follow === undefined ? undefined : state[follow];
        if (target) {
          const left = amount(camera, "smoothing", smoothing) > 0 ? exp(-dt / smoothing) : 0;
          camera.x = approach(camera.x, target.x, left);
          camera.y = approach(camera.y, target.y, left);
          if (left === 0 && target.teleports !== undefined) camera.teleports = target.teleports;
        }
        if (bounds) {
          const view = boxAround(screen, camera.rotation);
          camera.x = confine(camera.x, bounds.x ?? 0, bounds.width, view.width / zoom);
          camera.y = confine(camera.y, bounds.y ?? 0, bounds.height, view.height / zoom);
        }
        if (shake === undefined) continue;
        // From noise, not `api.random`, so that a shake never changes the rest of the game.
        camera.shake = approach(amount(camera, "shake", shake), 0, exp(-7 * dt));
        camera.shakeX = camera.shake && camera.shake * noise(1, api.tick * dt * 35);
        camera.shakeY = camera.shake && camera.shake * noise(2, api.tick * dt * 35);
      }
    },
  };
}

/** Ends exactly on the target, so that a camera comes to rest and a still scene is not drawn. */
function approach(from: number, to: number, left: number): number {
  return Math.abs(from - to) < 0.01 ? to : to + (from - to) * left;
}

function boxAround(screen: Size, rotation: number | undefined): Size {
  if (!rotation) return screen;
  const along = Math.abs(cos(rotation));
  const across = Math.abs(sin(rotation));
  const { width, height } = screen;
  return { width: width * along + height * across, height: width * across + height * along };
}

/** A view wider than its bounds is centred on them. */
function confine(middle: number, start: number, length: number, view: number): number {
  const half = Math.min(view, length) / 2;
  return clamp(middle, start + half, start + length - half);
}
