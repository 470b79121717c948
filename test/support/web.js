import { createStore } from "escapement";
import { mount } from "escapement/web";
import { onTestFinished } from "vitest";

/** Mounts a store's entities, or the given view, in the test's document. */
export function mounted(
  options,
  view = (api) => Object.keys(options.entities).map((id) => api.render(id)),
) {
  const errors = [];
  const store = createStore({ onError: (error) => errors.push(error.message), ...options });
  const page = document.body.appendChild(document.createElement("div"));
  const unmount = mount(store, view, page);
  onTestFinished(() => (unmount(), page.remove()));
  const texts = (selector) =>
    [...page.querySelectorAll(selector)].map((node) => node.textContent.trim());
  return { store, page, unmount, errors, texts };
}
