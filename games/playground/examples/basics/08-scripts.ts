// Scripts. The guard walks a round and waits for a click. A second click stops it.
import { cancelScript, script, scripted, type ScriptStep, type StoreOptions } from "escapement";
import { clickable, shape, type Views } from "escapement/browser";

const round: ScriptStep[] = [
  { to: { x: 650 }, duration: 1, ease: "inOutQuad" },
  { together: [[{ to: { y: 450 }, duration: 1 }], [{ to: { rotation: 3.14 }, duration: 1 }]] },
  { until: "wave" },
  { wait: 0.3 },
  { to: { x: 150, y: 150, rotation: 0 }, duration: 1, ease: "outBack" },
];

export const game: StoreOptions = {
  mode: "batched",
  types: {
    guard: [
      scripted({ hears: ["wave"] }),
      {
        create(guard) {
          script(guard, [{ repeat: Infinity, steps: round }]);
        },
        click(guard, _, api) {
          if (++guard.clicks === 1) api.notify("wave");
          else cancelScript(guard);
        },
      },
    ],
  },
  entities: { guard: { type: "guard", x: 150, y: 150, rotation: 0, clicks: 0 } },
};

export const views: Views = {
  guard: clickable(shape({ width: 90, height: 90, corner: 14, fill: 0xa58bff })),
};
