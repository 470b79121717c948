import { EASINGS } from "escapement";
import { particles, shape, sprite, type Views } from "escapement/browser";
import { Container, Graphics, Text } from "pixi.js";
import { PANES, TRACK_LENGTH, trackOf, type Sandbox } from "./game.ts";

export const assets = {
  bird: (): Graphics => new Graphics().poly([12, 4, 0, 0, 3, 4, 0, 8]).fill(0x5ad1e6),
  spark: (): Graphics => new Graphics().circle(2.5, 2.5, 2.5).fill(0xffffff),
};

function label(text: string, x: number, y: number, fontSize: number, fill: number): Text {
  const style = { fontFamily: ["system-ui", "sans-serif"], fontSize, fill };
  return new Text({ text, x, y, style, anchor: { x: 0, y: 0.5 } });
}

function drawBackdrop(): Container {
  const backdrop = new Container();
  const shapes = backdrop.addChild(new Graphics());
  for (const [title, { x, y, width, height }] of Object.entries(PANES)) {
    shapes.roundRect(x, y, width, height, 8).fill(0x161a26);
    backdrop.addChild(label(title, x + 14, y + 20, 16, 0xe8ecf4));
  }
  EASINGS.forEach((easing, index) => {
    const { x, y } = trackOf(index);
    shapes.rect(x, y - 1, TRACK_LENGTH, 2).fill(0x2c3348);
    backdrop.addChild(label(easing, x - 90, y, 11, 0xa3adc2));
  });
  return backdrop;
}

export const views: Views<Sandbox> = {
  backdrop: { create: drawBackdrop },
  bird: sprite("bird"),
  sparks: particles("spark", (sparks) => sparks.rows!, { blendMode: "add" }),
  emitter: shape({ stroke: 0xffffff, strokeWidth: 4 }),
  runner: shape({ radius: 6, fill: 0xffc857 }),
  ball: shape(),
  peg: shape(({ radius }) => ({ fill: radius ? 0x4a5788 : 0x161a26 })),
};
