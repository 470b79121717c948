// Tweens. Each dot goes there and back with another easing.
import { EASINGS, tween, tweens, type StoreOptions } from "escapement";
import { group, shape, text, type Views } from "escapement/browser";

export const game: StoreOptions = {
  mode: "batched",
  types: {
    dot: [
      tweens,
      {
        create(dot) {
          const step = { to: { x: 700, tint: 0xff6b8b }, duration: 1.5, ease: dot.easing };
          tween(dot, step, { yoyo: true, repeat: Infinity });
        },
      },
    ],
  },
  entities: Object.fromEntries(
    EASINGS.map((easing, i) => [
      easing,
      { type: "dot", easing, x: 220, y: 28 + 26 * i, tint: 0x5ad1e6 },
    ]),
  ),
};

export const views: Views = {
  dot: group([shape({ radius: 9 }), text((dot) => dot.easing, { x: -90, fontSize: 18 })]),
};
