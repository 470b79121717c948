import Stats from "stats.js";
import { WINDOW } from "./rig.ts";
import { FRAME_BUDGET, totalOf, type Frame } from "./samples.ts";

/** The parts of a frame, from the bottom of a bar to its top. */
export const PARTS = [
  { key: "simulation", label: "Simulation", colour: "#ffc857" },
  { key: "views", label: "View updates", colour: "#5ad1e6" },
  { key: "drawing", label: "Drawing", colour: "#ff6b8b" },
] as const;

/** Puts stats.js panels side by side. Returns the function to call in each frame. */
export function createPanels(container: HTMLElement): (frame: Frame) => void {
  const stats = new Stats();
  const panels = (
    [
      ["SIM", PARTS[0].colour, (frame) => frame.simulation],
      ["DRAW", PARTS[2].colour, (frame) => frame.views + frame.drawing],
      ["RR", PARTS[1].colour, (frame) => frame.rerenders],
    ] satisfies [string, string, (frame: Frame) => number][]
  ).map(([name, colour, read]) => ({
    read,
    top: 1,
    panel: new Stats.Panel(name, colour, "#10131c"),
  }));
  container.append(stats.dom.firstChild!, ...panels.map(({ panel }) => panel.dom));

  return (frame) => {
    stats.update();
    for (const each of panels) {
      each.top = Math.max(each.top * 0.99, each.read(frame), 1);
      each.panel.update(each.read(frame), each.top);
    }
  };
}

/** Draws a stacked bar for each frame, and a line at the budget of a 60 Hz frame. */
export function drawChart(canvas: HTMLCanvasElement, frames: readonly Frame[]): void {
  const width = canvas.clientWidth * devicePixelRatio;
  const height = canvas.clientHeight * devicePixelRatio;
  canvas.width = width;
  canvas.height = height;
  const pen = canvas.getContext("2d")!;
  const scale = height / (1.2 * Math.max(FRAME_BUDGET, ...frames.map(totalOf)));
  const step = width / WINDOW;
  frames.forEach((frame, index) => {
    let top = height;
    for (const { key, colour } of PARTS) {
      pen.fillStyle = colour;
      top -= frame[key] * scale;
      pen.fillRect(index * step, top, step, frame[key] * scale);
    }
  });
  const budget = height - FRAME_BUDGET * scale;
  pen.fillStyle = "#a3adc2";
  pen.fillRect(0, budget, width, 1);
  pen.font = `${11 * devicePixelRatio}px system-ui`;
  pen.textAlign = "right";
  pen.fillText("16.7 ms", width - 4, budget - 4);
}
