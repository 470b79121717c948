import { CanvasSource, Rectangle, type SCALE_MODE } from "pixi.js";

/** A rectangle of a picture. */
export interface Cutting {
  readonly picture: CanvasImageSource;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Where a cutting has gone, in pixels. */
export interface Slot {
  readonly source: CanvasSource;
  readonly frame: Rectangle;
}

/** Enough for a smoothed edge on a picture that is drawn at a quarter of its size. */
const BORDER = 2;
/** Every device takes a texture of this side. */
const PAGE = 4096;

/**
 * Copies cuttings onto as few textures as it can. Each gets a border of its own edge pixels, so that no
 * sample ever reaches a neighbour.
 */
export function packAtlas(
  cuttings: readonly Cutting[],
  options: { scaleMode: SCALE_MODE; resolution?: number },
): Slot[] {
  const slots: Slot[] = [];
  for (const { width, height, places } of layOut(cuttings)) {
    const pen = penOn(width, height);
    for (const [index, frame] of places) copyWithBorder(pen, cuttings[index], frame);
    const source = new CanvasSource({ resource: pen.canvas, transparent: true, ...options });
    for (const [index, frame] of places) slots[index] = { source, frame };
  }
  return slots;
}

/** A new canvas in main memory, where thousands of small copies are quick, and outlast a lost WebGL context. */
export function penOn(width: number, height: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const pen = canvas.getContext("2d", { willReadFrequently: true })!;
  pen.imageSmoothingEnabled = false;
  return pen;
}

interface Page {
  width: number;
  height: number;
  readonly places: [index: number, frame: Rectangle][];
}

/** Shelves, the tallest first. */
function layOut(cuttings: readonly Cutting[]): Page[] {
  const area = cuttings.reduce(
    (sum, { width, height }) => sum + (width + 2 * BORDER) * (height + 2 * BORDER),
    0,
  );
  const shelfWidth = Math.min(PAGE, 1.2 * Math.sqrt(area));
  const pages: Page[] = [];
  let x = 0;
  let y = 0;
  for (const index of [...cuttings.keys()].sort(
    (a, b) => cuttings[b].height - cuttings[a].height,
  )) {
    const { width, height } = cuttings[index];
    let page = pages.at(-1);
    if (page && x + width + 2 * BORDER > shelfWidth) {
      x = 0;
      y = page.height;
    }
    if (!page || (y > 0 && y + height + 2 * BORDER > PAGE)) {
      page = { width: 0, height: 0, places: [] };
      pages.push(page);
      x = y = 0;
    }
    page.places.push([index, new Rectangle(x + BORDER, y + BORDER, width, height)]);
    x += Math.ceil(width) + 2 * BORDER;
    page.width = Math.max(page.width, x);
    page.height = Math.max(page.height, y + Math.ceil(height) + 2 * BORDER);
  }
  return pages;
}

function copyWithBorder(pen: CanvasRenderingContext2D, cutting: Cutting, to: Rectangle): void {
  /** The near border, the middle and the far border: each with its start and length, here and there. */
  const strips = (from: number, length: number, at: number): number[][] => [
    [from, 1, at - BORDER, BORDER],
    [from, length, at, length],
    [from + length - 1, 1, at + length, BORDER],
  ];
  if (cutting.width * cutting.height === 0) return;
  for (const [x, width, toX, toWidth] of strips(cutting.x, cutting.width, to.x)) {
    for (const [y, height, toY, toHeight] of strips(cutting.y, cutting.height, to.y)) {
      pen.drawImage(cutting.picture, x, y, width, height, toX, toY, toWidth, toHeight);
    }
  }
}
