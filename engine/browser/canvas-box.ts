/** The width of an element's border and padding on each side. */
export function edgesOf(element: Element): Record<"left" | "top" | "right" | "bottom", number> {
  const style = getComputedStyle(element);
  const pixels = (property: string): number => parseFloat(style.getPropertyValue(property)) || 0;
  const edge = (side: string): number => pixels(`border-${side}-width`) + pixels(`padding-${side}`);
  return { left: edge("left"), top: edge("top"), right: edge("right"), bottom: edge("bottom") };
}

/** Where a canvas shows its picture, in client units: inside its edges, and centred in the rest at its own `aspect`. */
export function pictureBox(canvas: HTMLCanvasElement, aspect: number): DOMRect {
  const outer = canvas.getBoundingClientRect();
  const edges = edgesOf(canvas);
  // A CSS transform scales the rectangle, and not the offset size, which is rounded.
  const scaleOf = (shown: number, laidOut: number): number =>
    Math.abs(shown - laidOut) < 1 || laidOut === 0 ? 1 : shown / laidOut;
  const scaleX = scaleOf(outer.width, canvas.offsetWidth);
  const scaleY = scaleOf(outer.height, canvas.offsetHeight);
  const roomX = outer.width / scaleX - edges.left - edges.right;
  const roomY = outer.height / scaleY - edges.top - edges.bottom;
  const isStretched = getComputedStyle(canvas).objectFit === "fill";
  const width = isStretched ? roomX : Math.min(roomX, roomY * aspect);
  const height = isStretched ? roomY : width / aspect;
  return new DOMRect(
    outer.left + (edges.left + (roomX - width) / 2) * scaleX,
    outer.top + (edges.top + (roomY - height) / 2) * scaleY,
    width * scaleX,
    height * scaleY,
  );
}
