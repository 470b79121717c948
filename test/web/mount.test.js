// @vitest-environment jsdom
import { html, repeat } from "escapement/web";
import { expect, test, vi } from "vitest";
import { kernelOf } from "../../engine/store/kernel.ts";
import { mounted } from "../support/web.js";

const note = {
  say: (note, text) => (note.text = text),
  render: ({ text }) => html`<p>${text}</p>`,
};
const notes = (types) => ({
  types: { note, ...types },
  entities: { a: { type: "note", text: "a" }, b: { type: "bad" }, c: { type: "note", text: "c" } },
});

test("it paints at once and after each commit, keeps text as text, and unmounts", () => {
  const { store, page, unmount, texts } = mounted(notes());
  store.notify("#a:say", "<b>bold</b>");
  expect(texts("p")).toEqual(["<b>bold</b>", "c"]);
  unmount();
  store.notify("say", "late");
  expect(page.textContent).toBe("");
});

test.each([
  ["at once", () => JSON.parse("{")],
  ["late, in a directive", () => html`<i>${repeat([1], () => JSON.parse("{"))}</i>`],
])("a view that throws %s is reported once by its entity, and the rest stands", (_, render) => {
  const { store, errors, texts } = mounted(notes({ bad: { render } }));
  store.notify("say", "new");
  expect([texts("p"), errors]).toEqual([
    ["new", "new"],
    [expect.stringMatching(/entity "b" \(type "bad"\)/)],
  ]);
  store.setType("bad", { render: () => html`<p>mended</p>` });
  expect(texts("p")).toEqual(["new", "mended", "new"]);
});

test("a wrapper can wrap render, as an error boundary", () => {
  const boundary = (type) => ({
    render(entity, api) {
      try {
        return type.render(entity, api);
      } catch {
        return html`<p>sorry</p>`;
      }
    },
  });
  const { errors, texts } = mounted(notes({ bad: [{ render: () => JSON.parse("{") }, boundary] }));
  expect([texts("p"), errors]).toEqual([["a", "sorry", "c"], []]);
});

test("a view that sends an event in each paint is stopped with a report", () => {
  let count = 0;
  const { errors } = mounted(
    notes({ bad: { render: (_, api) => void api.notify("say", count++) } }),
  );
  expect(errors).toEqual([expect.stringMatching(/each paint causes another/)]);
});

test("a HUD over 10,000 moving entities snapshots only what it shows", () => {
  const entities = { hud: { type: "hud", text: 0 } };
  for (let i = 0; i < 10_000; i++) entities[`e${i}`] = { type: "dot", x: 0 };
  const types = { hud: [note, { update: (hud) => hud.text++ }], dot: { update: (dot) => dot.x++ } };
  const { store, texts } = mounted({ mode: "batched", types, entities }, (api) =>
    api.render("hud"),
  );
  const snapshot = vi.spyOn(kernelOf(store).world.writer, "snapshot");
  store.update(1);
  expect([texts("p"), snapshot.mock.calls.map(([slot]) => slot.id)]).toEqual([["1"], ["hud"]]);
});
