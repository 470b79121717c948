// @vitest-environment jsdom
import { html, list, mount, ref, repeat, table } from "escapement/web";
import fc from "fast-check";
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

test("it leaves the element's other children alone, also those that come later", () => {
  const { store, page, unmount } = mounted(notes(), (api) =>
    api.getEntity("a").text === "a" ? html`<p>one</p>` : html`<i>two</i>`,
  );
  const canvas = page.appendChild(document.createElement("canvas"));
  store.notify("say", "new");
  expect([...page.children].map((child) => child.localName)).toEqual(["i", "canvas"]);
  unmount();
  expect([...page.childNodes]).toEqual([canvas]);
});

test("an element that was emptied can be unmounted, and mounted again", () => {
  const refs = [];
  const note = (element) => refs.push(element?.localName);
  const { store, page, unmount, errors } = mounted(notes(), () => html`<p ${ref(note)}></p>`);
  page.replaceChildren();
  unmount();
  mount(store, (api) => api.render("c"), page);
  expect([page.textContent, refs, errors]).toEqual(["c", ["p", undefined], []]);
});

test("two views in one element each keep their place", () => {
  const { store, page, unmount, texts } = mounted(notes(), (api) => api.render("a"));
  mount(store, (api) => api.render("c"), page);
  store.notify("#a:say", "new");
  expect(texts("p")).toEqual(["new", "c"]);
  unmount();
  expect(texts("p")).toEqual(["c"]);
});

test("unmounting in the middle of a paint leaves nothing", () => {
  const { store, page, unmount, errors } = mounted(notes(), (api) => {
    if (api.getEntity("a").text === "bye") unmount();
    return api.render("a");
  });
  store.notify("say", "bye");
  expect([page.innerHTML, errors]).toEqual(["", []]);
});

const rows = Array.from({ length: 1000 }, (_, id) => ({ id }));
const ticker = {
  show: (ticker, id) => (ticker.ids = [id]),
  render: ({ ids = [] }) => html`${repeat(ids, String, (id) => html`<p>${id}</p>`)}`,
};

test.each([
  ["repeat", ticker, {}, "show", 1],
  ["a list", list, { items: rows.map(({ id }) => id) }, "scroll", 320],
  ["a table", table, { columns: [{ id: "id" }], data: rows, pageSize: 5 }, "pageChange", 1],
])("%s leaves no nodes behind as items come and go", (_, widget, fields, event, stride) => {
  const { store, page, errors } = mounted({
    types: { widget },
    entities: { a: { type: "widget", ...fields } },
  });
  const counts = [1, 2, 3, 4].map((step) => {
    store.notify(event, step * stride);
    return page.innerHTML.split("<!--").length;
  });
  expect([new Set(counts).size, errors]).toEqual([1, []]);
});

test("a table shows every row in order, even when ids repeat", () => {
  const { store, texts, errors } = mounted({
    types: { table },
    entities: { a: { type: "table", columns: [{ id: "place" }], data: [] } },
  });
  fc.assert(
    fc.property(fc.array(fc.nat(3), { maxLength: 8 }), (ids) => {
      const data = ids.map((id, place) => ({ id, place }));
      store.notify("dataChange", data);
      expect([texts("tbody td"), errors]).toEqual([Object.keys(ids), []]);
    }),
    { seed: 1, numRuns: 500, endOnFailure: true },
  );
});
