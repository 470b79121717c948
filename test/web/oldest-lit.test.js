// @vitest-environment jsdom
import { select } from "escapement/web";
import { expect, test, vi } from "vitest";
import { mounted } from "../support/web.js";

// lit-html 3.0.0, the oldest peer, throws when an element's ref becomes `undefined`.
vi.mock("lit-html/directives/ref.js", async (original) => {
  const lit = await original();
  return { ...lit, ref: (target) => (expect(target).toBeDefined(), lit.ref(target)) };
});

test("a select moves its focus without an undefined ref", () => {
  const options = ["a", "b"].map((value) => ({ value, label: value }));
  const { store, texts, errors } = mounted({
    types: { select },
    entities: { box: { type: "select", options } },
  });
  store.notify("open");
  store.notify("optionFocus", 1);
  expect([texts(".focused"), errors]).toEqual([["b"], []]);
});
