import { checkOptions } from "../../data/describe.ts";
import { openPanel, type Inspected, type Panel } from "../panel.ts";

/** Opens the inspector, which the time bar also does. It is not even loaded until then. */
export function openInspector<G>(
  game: Inspected<G>,
  options: { container?: HTMLElement } = {},
): Panel {
  checkOptions("openInspector", options, ["container"]);
  const panel: Panel = openPanel(options.container, async (element, signal) => {
    const { showInspector } = await import("./show.ts");
    if (!signal.aborted) showInspector(game as Inspected<unknown>, element, signal, panel.destroy);
  });
  return panel;
}
