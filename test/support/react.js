import { act } from "react";
import { createRoot } from "react-dom/client";
import { onTestFinished } from "vitest";

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

export async function show(element) {
  const container = document.createElement("div");
  const root = createRoot(container);
  await act(async () => root.render(element));
  onTestFinished(() => act(async () => root.unmount()));
  return container;
}
