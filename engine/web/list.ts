import { html, type TemplateResult } from "lit-html";
import { ref } from "lit-html/directives/ref.js";
import { styleMap } from "lit-html/directives/style-map.js";
import { checkPositive } from "../data/describe.ts";
import { clamp } from "../math/scalar.ts";
import type { Unchecked, ViewApi } from "../store/index.ts";
import { repeat } from "./repeat.ts";
import { fillIn, fromType, sender, textOf, type Own, type Widget } from "./widget.ts";

/** A list's entity. Only `items` must be given. Sizes are in CSS pixels. */
export interface List<Item = Unchecked> {
  items: Item[];
  /** The same for every item. The default is 32. */
  itemHeight?: number;
  /** The default is 320. */
  viewportHeight?: number;
  scrollTop?: number;
  /** Its name, for assistive technology. */
  label?: string;
}

type Entity = Own<Required<List>>;
type ItemView = (item: unknown, index: number, api: ViewApi) => unknown;
type Viewport = Element & { reportedTop?: number };

const DEFAULTS = { itemHeight: 32, viewportHeight: 320, scrollTop: 0 };
/** Items beyond each edge, so that a quick scroll shows no gap. */
const MARGIN = 5;

/** Scrolls through any number of items, with only the visible ones in the page. Its type adds `renderItem(item, index, api)`. */
export const list = {
  create(entity: Entity): void {
    fillIn(entity, { items: [], ...DEFAULTS });
    checkPositive(`The itemHeight of "${entity.id}"`, entity.itemHeight);
    checkPositive(`The viewportHeight of "${entity.id}"`, entity.viewportHeight);
  },

  scroll(entity: Entity, top: number): void {
    entity.scrollTop = Math.max(0, Number(top) || 0);
  },

  itemsChange(entity: Entity, items: unknown[]): void {
    entity.items = items;
  },

  render(entity: Own<List>, api: ViewApi): TemplateResult {
    const {
      items,
      itemHeight,
      viewportHeight,
      scrollTop,
      label = "List",
    } = { ...DEFAULTS, ...entity };
    const itemView = fromType<ItemView>(entity, api, "renderItem") ?? textOf;
    const top = clamp(items.length * itemHeight - viewportHeight, 0, scrollTop);
    const first = Math.max(0, Math.floor(top / itemHeight) - MARGIN);
    const shown = items.slice(first, Math.ceil((top + viewportHeight) / itemHeight) + MARGIN);

    function onScroll({ currentTarget: viewport }: { currentTarget: Viewport }): void {
      viewport.reportedTop = viewport.scrollTop;
      sender(entity, api)("scroll", viewport.scrollTop);
    }

    /** Follows a position that came from the state, as after a load, and never fights the user's own. */
    function follow(viewport: Viewport | undefined): void {
      if (!viewport || (viewport.reportedTop ?? 0) === scrollTop) return;
      viewport.reportedTop = scrollTop;
      queueMicrotask(() => {
        viewport.scrollTop = scrollTop;
      });
    }

    const itemBox = (item: unknown, offset: number): TemplateResult => {
      const box = {
        position: "absolute",
        top: `${(first + offset) * itemHeight}px`,
        height: `${itemHeight}px`,
        width: "100%",
      };
      return html`<div
        role="listitem"
        aria-setsize=${items.length}
        aria-posinset=${first + offset + 1}
        style=${styleMap(box)}
      >
        ${itemView(item, first + offset, api)}
      </div>`;
    };

    return html`<div
      class="esc-list"
      role="group"
      aria-label=${label}
      tabindex="0"
      style=${styleMap({ height: `${viewportHeight}px`, overflowY: "auto" })}
      @scroll=${onScroll}
      ${ref(follow)}
    >
      <div
        role="list"
        style=${styleMap({ position: "relative", height: `${items.length * itemHeight}px` })}
      >
        ${repeat(shown, (_, offset) => first + offset, itemBox)}
      </div>
    </div>`;
  },
} as Widget<List>;
