// @vitest-environment jsdom
import { createUndo, load, save } from "escapement";
import {
  form,
  getFieldError,
  getFieldValue,
  html,
  isFieldTouched,
  list,
  select,
  table,
} from "escapement/web";
import { describe, expect, test } from "vitest";
import { mounted } from "../support/web.js";
import { deferred } from "../support/writers.js";

describe.each(["draft", "in-place"])("with the %s writer", (writes) => {
  /** Two widgets of one type. Events go to the first, and the second must stay as it is. */
  function pair(definition, fields) {
    const entities = { a: { type: "widget", ...fields }, b: { type: "widget", ...fields } };
    const result = mounted({ writes, types: { widget: definition }, entities }, (api) =>
      api.render("a"),
    );
    const other = result.store.getEntity("b");
    function send(name, payload) {
      result.store.notify(`#a:${name}`, payload);
      expect(result.store.getEntity("b")).toBe(other);
      return result.store.getEntity("a");
    }
    return { ...result, send };
  }

  const initialValues = { name: "", tags: ["x", "y"] };
  const validate = ({ name, tags }) => ({
    name: name ? null : "Required",
    tags: tags.map((tag) => tag === "" && "Empty"),
  });

  test("a form follows values, errors, touched and pristine, and resets", () => {
    const { send } = pair([form, { validate }], { initialValues });
    let state = send("fieldBlur", { path: "name" });
    expect([
      getFieldError(state, "name"),
      isFieldTouched(state, "name"),
      state.isValid,
      state.isPristine,
    ]).toEqual(["Required", true, false, true]);
    send("fieldChange", { path: "name", value: "Ann" });
    state = send("fieldChange", { path: "home.rooms[0].size", value: 3 });
    expect([getFieldValue(state, "home"), state.isValid, state.isPristine]).toEqual([
      { rooms: [{ size: 3 }] },
      true,
      false,
    ]);
    expect(send("reset")).toMatchObject({ values: initialValues, touched: {}, isPristine: true });
  });

  test("array fields take their errors and touched marks along", () => {
    const { send } = pair([form, { validate }], { initialValues });
    send("fieldChange", { path: "tags.1", value: "" });
    send("fieldArrayAppend", { path: "tags", value: "z" });
    send("fieldArrayInsert", { path: "tags", index: 0, value: "w" });
    send("fieldArrayMove", { path: "tags", fromIndex: 2, toIndex: 3 });
    const state = send("fieldArrayRemove", { path: "tags", index: 1 });
    expect([state.values.tags, state.touched, getFieldError(state, "tags[2]")]).toEqual([
      ["w", "z", ""],
      { "tags.2": true },
      "Empty",
    ]);
    expect(() => send("fieldArrayRemove", { path: "tags", index: 3 })).toThrow(/below 3/);
  });

  test("no path reaches a prototype", () => {
    const { send } = pair(form, { initialValues });
    expect(() => send("fieldChange", { path: "__proto__.hacked", value: 1 })).toThrow(
      /"__proto__" is refused/,
    );
    const state = send("fieldChange", { path: "constructor.prototype.hacked", value: 1 });
    expect([
      {}.hacked,
      getFieldValue(state, "toString"),
      getFieldError(state, "toString"),
      isFieldTouched(state, "valueOf"),
    ]).toEqual([undefined, undefined, undefined, false]);
  });

  test("a stale async answer is ignored, and submit waits for the fresh one", async () => {
    const [answers, submitted] = [{ taken: deferred(), free: deferred() }, []];
    const validateAsync = async ({ name }) => answers[name].promise;
    const { store, send } = pair([form, { validate, validateAsync }], { initialValues });
    store.on("submitted", ({ name }) => submitted.push(name));
    expect(isFieldTouched(send("submit"), "name")).toBe(true);
    for (const value of ["taken", "free"]) send("fieldChange", { path: "name", value });
    expect(send("submit")).toMatchObject({ isSubmitting: true, isValidating: true });
    answers.free.resolve({});
    await expect.poll(() => submitted).toEqual(["free"]);
    answers.taken.resolve({ name: "Taken" });
    await store.settled();
    expect([store.getEntity("a").isValid, submitted]).toEqual([true, ["free"]]);
  });

  test("an answer about other values is ignored after an undo, and a loaded form asks again", async () => {
    const answers = { free: deferred(), taken: deferred() };
    const { store, send } = pair(
      [form, { validate, validateAsync: ({ name }) => answers[name].promise }],
      { initialValues },
    );
    const { undo } = createUndo(store);
    send("fieldChange", { path: "name", value: "free" });
    undo();
    send("fieldChange", { path: "name", value: "taken" });
    answers.free.resolve({});
    await new Promise((resolve) => setTimeout(resolve));
    expect(store.getEntity("a").isValidating).toBe(true);
    load(store, save(store));
    answers.taken.resolve({ name: "Taken" });
    await store.settled();
    expect(store.getEntity("a")).toMatchObject({ isValidating: false, errors: { name: "Taken" } });
  });

  const data = [
    { id: 1, name: "<b>cy</b>", age: 10 },
    { id: 2, name: "al", age: null },
    { id: 3, name: "Bo", age: 9 },
    { id: 4, name: "di", age: -1.5 },
  ];
  const columns = [{ id: "name", title: "Name" }, { id: "age" }, { id: "id", isSortable: false }];

  test("a table sorts ascending first, numbers as numbers and empty cells last", () => {
    const { send, texts, page } = pair(table, { columns, data });
    const ages = () => texts("tbody td:nth-child(2)").join();
    page.querySelectorAll("th button")[1].click();
    expect([ages(), texts('[aria-sort="ascending"]')]).toEqual(["-1.5,9,10,", ["age"]]);
    expect(["age", "id", "age"].map((id) => (send("sortChange", id), ages()))).toEqual([
      "10,9,-1.5,",
      "10,9,-1.5,",
      "10,,9,-1.5",
    ]);
    expect([texts("td")[0], page.querySelector("b")]).toEqual(["<b>cy</b>", null]);
    expect(() => send("sortChange", "size")).toThrow(/"a" has "size".*"name", "age", "id"/);
  });

  test("a table searches, filters, pages, selects, renders cells, and saves", () => {
    const renderCell = (row, column) => (column.id === "id" ? html`<i>#${row.id}</i>` : undefined);
    const { store, send, texts } = pair([table, { renderCell }], {
      columns,
      data,
      pageSize: 3,
      isSelectable: true,
    });
    const after = (...event) => (send(...event), texts("i").join(""));
    expect([
      after("pageChange", 1),
      after("searchChange", "B"),
      after("filterChange", { columnId: "age", value: { max: 9 } }),
    ]).toEqual(["#4", "#1#3", "#3"]);
    expect([
      send("rowsToggleAll").selection,
      send("rowToggle", 1).selection,
      send("dataChange", data.slice(1)).selection,
    ]).toEqual([[3], [3, 1], [3]]);
    const text = save(store);
    store.reset();
    load(store, text);
    expect(texts("tr.selected i")).toEqual(["#3"]);
  });

  test("of 100,000 items in a list, only the visible ones are in the page", () => {
    const items = Array.from({ length: 100_000 }, (_, i) => `item ${i}`);
    const { send, texts } = pair([list, { renderItem: (item, index) => `${index}: ${item}` }], {
      items,
      itemHeight: 20,
      viewportHeight: 100,
    });
    send("scroll", 20 * 50_000);
    expect(texts("[role=listitem]")).toHaveLength(15);
    expect(texts("[role=listitem]")[5]).toBe("50000: item 50000");
    send("itemsChange", ["only"]);
    expect(texts("[role=listitem]")).toEqual(["0: only"]);
  });

  const options = [
    { value: 0, label: "Zero" },
    { value: "b", label: "Bee" },
    { value: "c", label: "Sea", isDisabled: true },
  ];

  test("a select takes one value and closes, or several and stays open", () => {
    const one = pair(select, { options, placeholder: "Pick" });
    expect([one.texts("[role=combobox]"), one.send("toggle").isOpen]).toEqual([["Pick"], true]);
    expect(one.send("optionSelect", options[0])).toMatchObject({ selectedValue: 0, isOpen: false });
    expect([
      one.send("optionSelect", options[2]).selectedValue,
      one.texts("[role=combobox]"),
    ]).toEqual([0, ["Zero"]]);

    const many = pair(select, { options, isMulti: true, isSearchable: true });
    expect([many.send("searchChange", "EE").searchTerm, many.texts("[role=option]")]).toEqual([
      "EE",
      ["Bee"],
    ]);
    expect([1, 0, 1].map((i) => many.send("optionSelect", options[i]).selectedValue)).toEqual([
      ["b"],
      ["b", 0],
      [0],
    ]);
  });
});

test.each([false, true])(
  "a disabled select cannot be opened or changed (search: %s)",
  (isSearchable) => {
    const options = [1, 2].map((value) => ({ value, label: `n${value}` }));
    const { store, page } = mounted({
      types: { select },
      entities: { s: { type: "select", options, selectedValue: 1, isSearchable } },
    });
    store.notify("open");
    store.notify("disabledChange", true);
    page.querySelector("[role=combobox]").click();
    for (const event of [["toggle"], ["clear"], ["optionSelect", options[1]]])
      store.notify(...event);
    expect(store.getEntity("s")).toMatchObject({ isOpen: false, selectedValue: 1 });
    expect(page.querySelector("[role=combobox]").matches(":disabled, [aria-disabled]")).toBe(true);
    store.notify("disabledChange", false);
    store.notify("optionSelect", options[1]);
    expect(store.getEntity("s").selectedValue).toBe(2);
  },
);

test("a new page size keeps the first row of the page in view", () => {
  const data = Array.from({ length: 30 }, (_, id) => ({ id }));
  const { store, texts } = mounted({
    types: { table },
    entities: { t: { type: "table", columns: [{ id: "id" }], data, pageSize: 5, page: 3 } },
  });
  store.notify("pageSizeChange", 4);
  expect(texts("tbody td")).toEqual(["12", "13", "14", "15"]);
  expect(() => store.notify("pageSizeChange", 0)).toThrow(/whole number, 1 or more/);
});
