import {
  clickable,
  draggable,
  graphics,
  group,
  text,
  type View,
  type Views,
} from "escapement/browser";
import type { BodyPart } from "escapement/physics";
import { Graphics } from "pixi.js";
import { GROUND, SCREEN, SLING, type Piece, type Tumble } from "./schema.ts";

const INK = 0x141a2b;
const FORK = [-18, 18].map((dx) => ({ x: SLING.x + dx, y: SLING.y - 6 }));

function drawPart(pen: Graphics, part: BodyPart, colour: number): void {
  const { radius, width = 0, height = 0, capsule, outline } = part;
  const corner = capsule ? Math.min(width, height) / 2 : 2;
  if (radius !== undefined) pen.circle(0, 0, radius);
  else if (outline) pen.poly([...outline]);
  else pen.roundRect(-width / 2, -height / 2, width, height, corner);
  pen.fill(colour).stroke({ color: INK, width: 1.5 });
  // A dot, to show how it turns.
  if (radius !== undefined) pen.circle(radius / 2, 0, radius / 5).fill({ color: INK, alpha: 0.5 });
}

const piece = graphics<Piece>((pen, body) => {
  for (const part of body.shapes ?? [body]) drawPart(pen, part, body.colour);
});

function drawBackdrop(pen: Graphics): void {
  pen.circle(860, 130, 46).fill(0x2a3354);
  for (const [x, height] of [
    [120, 260],
    [520, 190],
    [900, 300],
    [1240, 220],
  ]) {
    pen.poly([x - 380, SCREEN.height, x, GROUND - height, x + 380, SCREEN.height]).fill(0x1b2238);
  }
  pen.moveTo(SLING.x, GROUND).lineTo(SLING.x, SLING.y + 44);
  for (const { x, y } of FORK) pen.moveTo(SLING.x, SLING.y + 44).lineTo(x, y);
  pen.stroke({ color: 0x7a5230, width: 9, cap: "round" });
}

const sling: View<Tumble["entities"]["sling"], Graphics> = {
  create: () => new Graphics(),
  update(pen, pouch) {
    pen.clear().circle(0, 0, 46).fill({ color: 0xffffff, alpha: 0.06 });
    for (const tip of FORK) pen.moveTo(0, 0).lineTo(tip.x - pouch.x, tip.y - pouch.y);
    pen.stroke({ color: 0xff6b8b, width: 4, cap: "round" });
    if (pouch.reload === 0) drawPart(pen, { radius: 18 }, 0xa3adc2);
  },
};

/** The rope, and the spring that the pointer pulls by. */
const tether: View<Tumble["entities"]["joint"], Graphics> = {
  create: () => new Graphics(),
  update(pen, { end, anchorB }) {
    if (!end || !anchorB) return;
    pen
      .clear()
      .moveTo(end.x, end.y)
      .lineTo(anchorB.x, anchorB.y)
      .stroke({ color: 0xa3adc2, width: 2 });
  },
};

type Button = Tumble["entities"]["button"];

const button = group<Button>(
  [
    graphics((pen, self: Button) => {
      const width = "form" in self ? 68 : 128;
      pen.roundRect(-width / 2, -34, width, 68, 10).fill(0x2a3354);
      if ("form" in self) drawPart(pen, self.form, 0xffc857);
    }),
    text((self: Button) => ("label" in self ? self.label : ""), { fontSize: 24 }),
  ],
  { layer: "hud" },
);

export const views: Views<Tumble> = {
  backdrop: graphics(drawBackdrop),
  ground: piece,
  piece,
  toy: piece,
  car: piece,
  joint: tether,
  sling: draggable(sling),
  button: clickable(button),
};
