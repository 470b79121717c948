import type { Api, ReadyMade } from "../../store/index.ts";
import { TIME_EPSILON, amount, badSetting } from "../settings.ts";

/** An entity's running timers. There is one at most for each event. */
export interface Timed {
  timers?: { event: string; payload: unknown; left: number; period: number }[];
}

type Owner = Timed & { readonly id: string };

/** Runs the timers that `after` and `every` set. */
export const timers: ReadyMade<Owner> = {
  update: function timersUpdate(entity, dt, api: Api) {
    let hasEnded = false;
    for (const timer of entity.timers ?? []) {
      for (timer.left -= dt; timer.left <= TIME_EPSILON; timer.left += timer.period) {
        api.notify(`#${entity.id}:${timer.event}`, timer.payload);
        hasEnded ||= timer.period === 0;
        if (timer.period === 0) break;
      }
    }
    if (hasEnded) entity.timers = entity.timers!.filter((timer) => timer.left > TIME_EPSILON);
  },
};

/** Sends the entity an event once, in place of any timer for that event. It needs `timers`. */
export function after(entity: Owner, seconds: number, event: string, payload?: unknown): void {
  const left = amount(entity, `time for "${event}"`, seconds);
  cancelTimer(entity, event);
  entity.timers ??= [];
  entity.timers.push({ event, payload, left, period: 0 });
}

/** Like `after`, but again and again. A period shorter than a tick sends several events in one. */
export function every(entity: Owner, seconds: number, event: string, payload?: unknown): void {
  if (!(seconds >= 1e-4)) {
    throw badSetting(entity, `period for "${event}"`, seconds, "0.0001 or more");
  }
  after(entity, seconds, event, payload);
  entity.timers!.at(-1)!.period = seconds;
}

/** Stops the entity's timer for an event. What it has already sent still arrives. */
export function cancelTimer(entity: Owner, event: string): void {
  const index = entity.timers?.findIndex((timer) => timer.event === event) ?? -1;
  if (index >= 0) entity.timers!.splice(index, 1);
}

/** Counts an entity's `life` down, in seconds, and then removes it. */
export const lifetime: ReadyMade<{ readonly id: string; life: number }> = {
  update(entity, dt, api: Api) {
    entity.life = Math.max(0, amount(entity, "life", entity.life) - dt);
    if (entity.life <= TIME_EPSILON) api.notify("remove", entity.id);
  },
};
