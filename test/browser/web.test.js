import { expect, test } from "vitest";
import { seriousFaults } from "./support/axe.js";
import { fromSource, onPage, openGame, usePages } from "./support/pages.js";

const open = usePages();
const PHONE = { viewport: { width: 375, height: 667 } };

async function widgets(options) {
  const page = await open("test/browser/harness.html", options);
  await page.evaluate(() => {
    const options = ["Ash", "Beech", "Cedar", "Birch"].map((label, value) => ({
      value,
      label,
      isDisabled: value === 2,
    }));
    const entities = {
      one: { type: "select", label: "Tree", options },
      many: { type: "select", label: "Trees", options, isMulti: true, isSearchable: true },
      table: {
        type: "table",
        columns: [{ id: "label", isFilterable: true }],
        data: options.map((o) => ({ ...o, id: o.value })),
        isSelectable: true,
        isSearchable: true,
        pageSize: 3,
      },
      list: {
        type: "list",
        label: "Numbers",
        items: Array.from({ length: 100_000 }, (_, i) => i),
        viewportHeight: 96,
      },
    };
    window.store = createStore({ types: { select, table, list }, entities });
    document.body.style.setProperty("--esc-scheme", "light dark");
    mount(
      store,
      (api) => Object.keys(entities).map((id) => api.render(id)),
      document.body.appendChild(document.createElement("main")),
    );
  });
  page.entity = (id) => page.evaluate((id) => ({ ...store.getEntity(id), items: undefined }), id);
  page.keys = async (keys) => {
    for (const key of keys.split(" ")) await page.keyboard.press(key);
  };
  return page;
}

test("the widgets work by keyboard alone", async () => {
  const page = await widgets();
  const active = () =>
    page.evaluate(() =>
      document
        .getElementById(document.activeElement.getAttribute("aria-activedescendant"))
        ?.textContent.trim(),
    );
  await page.keys("Tab ArrowDown ArrowDown ArrowDown");
  expect(await active()).toBe("Birch");
  await page.keys("Escape Space Home b Enter");
  expect(await page.entity("one")).toMatchObject({ selectedValue: 1, isOpen: false });
  await page.keys("Tab b Enter ArrowDown Enter Tab");
  expect(await page.entity("many")).toMatchObject({
    selectedValue: [1, 3],
    isOpen: false,
    searchTerm: "",
  });
  await page.keys("Tab Space Tab Enter Tab c");
  expect(await page.entity("table")).toMatchObject({
    selection: [0, 1, 2, 3],
    sort: { columnId: "label" },
  });
  expect(
    (await page.locator("tbody td:last-child").allTextContents()).map((text) => text.trim()),
  ).toEqual(["Beech", "Birch", "Cedar"]);
  await page.keys("Tab Tab Tab Tab End");
  await page.getByText("99999").waitFor();
  expect(await page.getByRole("listitem").count()).toBeLessThan(15);
});

test.each(["light", "dark"])(
  "the widgets work by mouse, and axe finds no serious fault in the %s theme",
  async (colorScheme) => {
    const page = await widgets({ colorScheme });
    await page.getByRole("button", { name: "Next" }).click();
    await page.getByLabel("Select row 3").check();
    await page.getByRole("combobox", { name: "Tree", exact: true }).click();
    await page.getByRole("option", { name: "Ash" }).click();
    await page.getByRole("combobox", { name: "Trees" }).click();
    await page.getByRole("option", { name: "Birch" }).click();
    expect([
      await page.entity("one"),
      await page.entity("many"),
      await page.entity("table"),
    ]).toMatchObject([
      { selectedValue: 0 },
      { selectedValue: [3], isOpen: true },
      { page: 1, selection: [3] },
    ]);
    expect(
      await page
        .locator(".esc-table")
        .evaluate((table) => getComputedStyle(table).backgroundColor === "rgb(255, 255, 255)"),
    ).toBe(colorScheme === "light");
    expect(await seriousFaults(page)).toEqual([]);
    await page.evaluate(() => store.notify("#list:scroll", 3200));
    await expect
      .poll(() => page.getByLabel("Numbers").evaluate((list) => list.scrollTop))
      .toBe(3200);
  },
);

test("a HUD keeps its focus and caret while the game runs", async () => {
  const page = await open("test/browser/harness.html");
  await page.evaluate(() => {
    const render = (hud, api) =>
      html`${hud.ticks}<input
          .value=${hud.name}
          @input=${(e) => api.notify("type", e.target.value)}
        />`;
    const hud = { update: (hud) => hud.ticks++, type: (hud, name) => (hud.name = name), render };
    window.store = createStore({
      mode: "batched",
      types: { hud },
      entities: { hud: { type: "hud", ticks: 0, name: "ad" } },
    });
    mount(store, (api) => api.render("hud"), document.body);
    createLoop(store);
  });
  for (const key of ["Tab", "End", "ArrowLeft", "b", "c"])
    await page.keyboard.press(key, { delay: 80 });
  await expect.poll(() => page.evaluate(() => store.getEntity("hud").name)).toBe("abcd");
});

test("the inspector finds, picks and edits through events, shows events and times, and then leaves no hook", async () => {
  const loaded = [];
  const page = await openGame(open, fromSource("games/bricks/"), {
    viewport: { width: 1200, height: 700 },
    before: (p) => p.on("request", (r) => loaded.push(r.url())),
  });
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  await press("Record");
  expect(loaded.filter((url) => /inspector\/(?!open)/.test(url))).toEqual([]);
  await press("Inspect");
  await press("Pick");
  await page.mouse.click(...(await onPage(page, [59, 110])));
  await expect.poll(() => page.getByLabel("hits").inputValue()).toBe("1");
  expect((await page.entity("board")).phase).toBe("title");

  await page.getByLabel("Find an entity").fill("boa");
  await press("board (board)");
  await page.getByLabel("lives").fill("many");
  await page.keyboard.press("Enter");
  await page.getByText('"many" is not a number.').waitFor();
  await page.getByLabel("lives").fill("7");
  await page.keyboard.press("Enter");
  await expect.poll(async () => (await page.entity("board")).lives).toBe(7);
  await page.getByText("escapement/edit").waitFor();
  await page.getByRole("cell", { name: "system 1" }).waitFor();
  expect(await seriousFaults(page)).toEqual([]);

  await page.keyboard.press("Escape");
  expect(
    await page.evaluate(() => game.store[Symbol.for("escapement.kernel")].dispatcher.lap),
  ).toBeUndefined();
  await press("Stop recording");
  const [file] = await Promise.all([page.waitForEvent("download"), press("Download")]);
  const { steps } = JSON.parse((await (await file.createReadStream()).toArray()).join(""));
  expect(steps.flatMap((step) => step.events ?? [])).toContainEqual({
    type: "escapement/edit",
    payload: { id: "board", path: ["lives"], value: 7 },
  });
});

test("the arena's menu keeps settings and scores, and starts the game", async () => {
  const page = await openGame(open, "games/arena/", PHONE);
  const press = (name) => page.locator(".menu").getByRole("button", { name, exact: true }).click();
  await press("Settings");
  await page.getByLabel("Pilot").fill("<i>Ace</i>");
  expect(await seriousFaults(page)).toEqual([]);
  await press("Play");
  await page.locator(".menu").waitFor({ state: "detached" });
  await page.evaluate(
    () => (game.store.notify("killed", { points: 70 }), game.store.notify("scene", "over")),
  );
  await page.locator(".menu").waitFor();
  await page.reload();
  await press("Scores");
  expect(
    (await page.locator(".menu tbody td").allTextContents()).slice(0, 2).map((text) => text.trim()),
  ).toEqual(["<i>Ace</i>", "70"]);
  expect(await seriousFaults(page)).toEqual([]);
});
