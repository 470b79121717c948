import { controls, type System, type Types } from "escapement";
import type { Dialogue, Quest, QuestApi } from "./schema.ts";
import { RECIPES } from "./story.ts";
import { FRAMES, SCREEN } from "./world.ts";

const BUTTON = { width: 54, height: 15 };
const SLOT = 26;

export const PAUSE: Dialogue = {
  title: "Paused",
  text: "The moor can wait.",
  choices: [
    { label: "Go on" },
    { label: "Save", send: "saveGame" },
    { label: "Load", send: "loadGame" },
    { label: "Sound", send: "toggleSound" },
    { label: "Screen", send: "toggleScreen" },
  ],
};

/** It takes the place of any other menu, and of the bag. */
export function openMenu(
  { choices = [{ label: "Go on" }], ...words }: Dialogue,
  api: QuestApi,
): void {
  const box = { x: SCREEN.width / 2, y: 138, width: 304, height: 72 };
  api.notify("remove", "bag");
  api.notify("remove", "menu");
  api.notify("add", { id: "menu", type: "menu", ...box, z: 2, ...words, choices, focus: 0 });
}

export function openBag(api: QuestApi): void {
  const box = { x: SCREEN.width / 2, y: 90, width: 220, height: 84 };
  api.notify("remove", "menu");
  api.notify("remove", "bag");
  api.notify("add", { id: "bag", type: "bag", ...box, z: 2, focus: 0, focused: "", picked: -1 });
}

/** Left and right move a focus round a row. */
function moved(focus: number, count: number, api: QuestApi): number {
  const input = controls(api);
  const step = input.pressed("across") ? Math.sign(input.value("across")) : 0;
  return (focus + step + count) % count || 0;
}

function choose(index: number, api: QuestApi): void {
  const [menu] = api.query({ type: "menu" });
  const choice = menu?.choices?.[index];
  if (!choice) return;
  api.notify("remove", "menu");
  api.notify("closed");
  if (choice.send) api.dispatch({ type: choice.send, payload: choice.payload });
}

const slotOf = (index: number, count: number) => ({
  x: SCREEN.width / 2 + (index - (count - 1) / 2) * SLOT,
  y: 84,
});

export const productOf = (a: string, b: string): string | undefined =>
  RECIPES.find(
    ([first, second]) => (a === first && b === second) || (a === second && b === first),
  )?.[2];

/** Keeps the buttons and the items as the menu and the bag have them, however those came and went. */
export const furnishing: System<Quest> = {
  update(_, __, api) {
    const labels = api.query({ type: "menu" })[0]?.choices?.map(({ label }) => label) ?? [];
    const names =
      api.query({ type: "bag" }).length > 0 ? api.query({ type: "journal" })[0].bag : [];
    const buttons = api.query({ type: "button" });
    const items = api.query({ type: "item" });
    if (buttons.map(({ label }) => label).join() !== labels.join()) {
      for (const { id } of buttons) api.notify("remove", id);
      labels.forEach((label, index) => {
        const x = SCREEN.width - 42 - (labels.length - 1 - index) * (BUTTON.width + 4);
        api.notify("add", {
          type: "button",
          x,
          y: 162,
          ...BUTTON,
          z: 3,
          label,
          index,
          isFocused: false,
        });
      });
    }
    if (items.map(({ name }) => name).join() !== names.join()) {
      for (const { id } of items) api.notify("remove", id);
      names.forEach((name, index) => {
        const looks = { z: 3, frame: FRAMES[name], scale: 1, isFocused: false };
        api.notify("add", { type: "item", ...slotOf(index, names.length), ...looks, name, index });
      });
    }
  },
};

export const menus: Types<Quest> = {
  menu: {
    create: (_, __, api) => api.notify("pause"),
    update(menu, _, api) {
      menu.focus = moved(menu.focus, menu.choices!.length, api);
      for (const button of api.query({ type: "button" })) {
        button.isFocused = button.index === menu.focus;
      }
      if (controls(api).pressed("act")) choose(menu.focus, api);
    },
    destroy: (_, __, api) => api.notify("resume"),
  },

  button: {
    pointerEnter({ index }, _, api) {
      for (const menu of api.query({ type: "menu" })) menu.focus = index;
    },
    click: ({ index }, _, api) => choose(index, api),
  },

  icon: { click: ({ send }, _, api) => api.dispatch({ type: send }) },

  bag: {
    create: (_, __, api) => api.notify("pause"),
    /** Without a pointer, one press picks a thing up, and the next puts it to another. */
    update(bag, _, api) {
      const items = api.query({ type: "item" });
      bag.focus = moved(bag.focus, items.length, api);
      bag.focused = items[bag.focus]?.name ?? "";
      for (const item of items) {
        item.scale = item.index === bag.picked ? 1.25 : 1;
        item.isFocused = item.index === bag.focus;
      }
      if (!controls(api).pressed("act")) return;
      if (items.length === 0) return api.notify("remove", "bag");
      if (bag.picked >= 0) api.notify("combine", [items[bag.picked].name, items[bag.focus].name]);
      bag.picked = bag.picked >= 0 ? -1 : bag.focus;
    },
    destroy: (_, __, api) => api.notify("resume"),
  },

  item: {
    pointerEnter({ index }, _, api) {
      for (const bag of api.query({ type: "bag" })) bag.focus = index;
    },
    drag(item, { x, y }) {
      Object.assign(item, { x, y, z: 4 });
    },
    drop(item, { beneath }, api) {
      const items = api.query({ type: "item" });
      const other = items.find(({ id }) => beneath.includes(id));
      Object.assign(item, slotOf(item.index, items.length), { z: 3 });
      if (other) api.notify("combine", [item.name, other.name]);
    },
  },
};
