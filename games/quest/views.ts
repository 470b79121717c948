import { Graphics } from "pixi.js";
import {
  clickable,
  draggable,
  fade,
  graphics,
  group,
  panel,
  particles,
  sprite,
  text,
  tileMap,
  type TextOptions,
  type View,
  type Views,
} from "escapement/browser";
import art from "./art.png?url";
import type { Quest } from "./schema.ts";
import { NOTES } from "./story.ts";
import { FRAMES, TILE, levels, sheet } from "./world.ts";

export const [NIGHT, PLUM, AMBER, CREAM] = [0x171226, 0x4a3566, 0xffb347, 0xfff1d6];

const box = (fill: number, edge: number) => (): Graphics =>
  new Graphics().rect(1, 0, 7, 9).rect(0, 1, 9, 7).fill(edge).rect(1, 1, 7, 7).fill(fill);

export const assets = {
  art,
  box: box(NIGHT, CREAM),
  button: box(PLUM, PLUM),
  focused: box(PLUM, AMBER),
  spark: (): Graphics => new Graphics().rect(0, 0, 2, 2).fill(0xffffff),
};

const HUD = { layer: "hud" };
const STYLE: TextOptions = { fontFamily: ["Georgia", "serif"], fontSize: 9, fill: CREAM };
const standing = sprite("art", { sheet, anchor: { x: 0.5, y: 0.7 } });
const icon = sprite("art", { sheet, ...HUD });

/** Rings of darkness around the hero's lantern. */
function drawGloom(pen: Graphics): void {
  for (const radius of [52, 72, 92]) {
    pen.rect(-400, -300, 800, 600).fill({ color: NIGHT, alpha: 0.3 }).circle(0, 0, radius).cut();
  }
}

const heart = (index: number) => {
  const look = sprite("art", { sheet });
  const view: View<
    { readonly hearts: number; readonly seconds: number },
    ReturnType<typeof look.create>
  > = {
    create: (_, context) => look.create({}, context),
    update(object, { hearts, seconds }, context) {
      look.update!(object, { frame: FRAMES.heart }, context);
      object.alpha = seconds === 0 ? 0 : index < hearts ? 1 : 0.25;
    },
  };
  return { view, x: 10 + index * (TILE - 5), y: 11 };
};

export const views: Views<Quest> = {
  level: tileMap(levels),
  hero: standing,
  damp: standing,
  person: standing,
  lamp: standing,
  find: standing,
  sparks: particles("spark", ({ rows }) => rows!),
  gloom: graphics(drawGloom),

  scene: fade({ color: NIGHT }),
  journal: group([0, 1, 2, 3].map(heart), HUD),
  icon: clickable(icon),
  logo: text("Wickmoor", { ...STYLE, fontSize: 40, fill: AMBER, ...HUD }),
  menu: group(
    [
      panel("box", { border: 3 }),
      text(({ title }) => title, {
        ...STYLE,
        x: -144,
        y: -31,
        anchor: 0,
        fill: AMBER,
        fontWeight: "bold",
      }),
      text(({ text }) => text, {
        ...STYLE,
        x: -144,
        y: -19,
        anchor: 0,
        align: "left",
        wordWrap: true,
        wordWrapWidth: 288,
      }),
    ],
    HUD,
  ),
  button: clickable(
    group(
      [
        panel(({ isFocused }) => (isFocused ? "focused" : "button"), { border: 3 }),
        text(({ label }) => label, STYLE),
      ],
      HUD,
    ),
  ),
  bag: group(
    [
      panel("box", { border: 3 }),
      text("Put one thing to another: drag, or pick both.", {
        ...STYLE,
        y: -31,
        fontSize: 8,
        fill: AMBER,
      }),
      text(({ focused }) => NOTES[focused] ?? "Your bag is empty.", {
        ...STYLE,
        y: 24,
        wordWrap: true,
        wordWrapWidth: 200,
      }),
    ],
    HUD,
  ),
  item: draggable(
    group(
      [
        panel(({ isFocused }) => (isFocused ? "focused" : "button"), {
          border: 3,
          width: 20,
          height: 20,
        }),
        icon,
      ],
      HUD,
    ),
  ),
};
