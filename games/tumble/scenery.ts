import type { NewEntity, Vector } from "escapement";
import type { Body } from "escapement/physics";
import { GROUND, SCREEN, type Piece, type Tumble } from "./schema.ts";

type Part = NewEntity<Tumble>;

const GORGE = { left: 400, right: 720 };
const PLANKS = 10;
const WOOD = [0xe0a458, 0xd98e48, 0xf0c27b];

function box(x: number, y: number, width: number, height: number, colour: number): Piece {
  return { body: "dynamic", x, y, width, height, colour };
}

function pin(a: string, b: string | undefined, anchorA: Vector, more: object = {}): Part {
  return { type: "joint", joint: "pin", a, b, anchorA, ...more };
}

/** Two banks, the floor of the gorge, and a wall beyond each side of the screen. */
export function ground(): Part[] {
  const { width, height } = SCREEN;
  const slabs = [
    [0, GROUND, GORGE.left, height + 100],
    [GORGE.right, GROUND, width, height + 100],
    [GORGE.left, height - 10, GORGE.right, height + 100],
    [-200, -4000, 0, height],
    [width, -4000, width + 200, height],
  ];
  return slabs.map(([left, top, right, bottom]) => ({
    type: "ground",
    ...box((left + right) / 2, (top + bottom) / 2, right - left, bottom - top, 0x2f3b5c),
    body: "fixed",
    friction: 1,
  }));
}

/** Storeys of posts and beams, each narrower than the one below. */
function tower(x: number): Part[] {
  const parts: Part[] = [];
  let base = GROUND;
  for (const [storey, posts] of [4, 4, 3, 3, 2, 2].entries()) {
    const colour = WOOD[storey % WOOD.length];
    for (let i = 0; i < posts; i++) {
      const across = 56 * (i - (posts - 1) / 2);
      parts.push({ type: "piece", ...box(x + across, base - 26, 14, 52, colour) });
      if (i > 0) parts.push({ type: "piece", ...box(x + across - 28, base - 58, 56, 12, colour) });
    }
    base -= 64;
    // The next storey's posts may stand between these, so they need a whole floor.
    parts.push({ type: "piece", ...box(x, base - 4, 56 * (posts - 1) + 24, 8, 0xb5763a) });
    base -= 8;
  }
  const outline = [
    { x: -40, y: 14 },
    { x: 40, y: 14 },
    { x: 0, y: -30 },
  ];
  return [
    ...parts,
    { id: "roof", type: "piece", body: "dynamic", x, y: base - 14, outline, colour: 0xff6b8b },
  ];
}

function bridge(): Part[] {
  const length = (GORGE.right - GORGE.left) / PLANKS;
  const parts: Part[] = [];
  for (let i = 0; i < PLANKS; i++) {
    const plank = box(GORGE.left + (i + 0.5) * length, GROUND + 5, length - 2, 10, 0xb5763a);
    parts.push({
      id: `plank${i}`,
      type: "piece",
      ...plank,
      capsule: true,
      density: 3,
      friction: 1,
    });
    parts.push(pin(`plank${i}`, i > 0 ? `plank${i - 1}` : undefined, { x: -length / 2, y: 0 }));
  }
  return [...parts, pin(`plank${PLANKS - 1}`, undefined, { x: length / 2, y: 0 })];
}

/** It swings from a rope, by one hand. */
function doll(x: number, y: number): Part[] {
  const limb = (
    id: string,
    dx: number,
    dy: number,
    width: number,
    height: number,
    colour: number,
  ): Part => ({
    id,
    type: "piece",
    ...box(x + dx, y + dy, width, height, colour),
    capsule: true,
    spinDamping: 1,
  });
  const bend = (min: number, max: number): object => ({ limits: { min, max } });
  const parts = [
    limb("trunk", 0, 0, 24, 52, 0x5ad1e6),
    limb("head", 0, -40, 26, 26, 0xffd9b3),
    pin("head", "trunk", { x: 0, y: 13 }, bend(-0.5, 0.5)),
  ];
  for (const [side, name] of [
    [-1, "left"],
    [1, "right"],
  ] as const) {
    parts.push(
      limb(`${name}Arm`, 24 * side, -18, 30, 10, 0x5ad1e6),
      limb(`${name}Hand`, 50 * side, -18, 30, 9, 0xffd9b3),
      limb(`${name}Thigh`, 7 * side, 38, 12, 34, 0xa58bff),
      limb(`${name}Shin`, 7 * side, 68, 11, 34, 0xa58bff),
      pin(`${name}Arm`, "trunk", { x: -13 * side, y: 0 }, bend(-1.4, 1.4)),
      pin(`${name}Hand`, `${name}Arm`, { x: -13 * side, y: 0 }, bend(-1.5, 1.5)),
      pin(`${name}Thigh`, "trunk", { x: 0, y: -15 }, bend(-1, 1)),
      pin(`${name}Shin`, `${name}Thigh`, { x: 0, y: -15 }, bend(0, 2)),
    );
  }
  const anchorB = { x: x + 170, y: 0 };
  return [
    ...parts,
    { id: "rope", type: "joint", joint: "rope", a: "rightHand", anchorA: { x: 13, y: 0 }, anchorB },
  ];
}

function car(x: number): Part[] {
  const y = GROUND - 34;
  const cabin = [
    { x: -28, y: -8 },
    { x: 24, y: -8 },
    { x: 10, y: -28 },
    { x: -20, y: -28 },
  ];
  const shapes: Body["shapes"] = [{ width: 100, height: 20, capsule: true }, { outline: cabin }];
  const wheels = [-32, 32].flatMap((dx): Part[] => [
    {
      id: `wheel${dx}`,
      type: "piece",
      body: "dynamic",
      x: x + dx,
      y: y + 17,
      radius: 17,
      friction: 2,
      colour: 0xe8ecf4,
    },
    { type: "axle", joint: "pin", a: `wheel${dx}`, b: "car" },
  ]);
  return [
    {
      id: "car",
      type: "car",
      body: "dynamic",
      x,
      y,
      shapes,
      density: 0.6,
      colour: 0x8be28b,
      heading: 1,
      isDriven: false,
    },
    ...wheels,
  ];
}

export function playthings(): Part[] {
  return [...tower(1040), ...bridge(), ...doll(440, 130), ...car(280)];
}
