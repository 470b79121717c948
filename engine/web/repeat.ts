import { noChange, type ChildPart } from "lit-html";
import { getCommittedValue, setChildPartValue } from "lit-html/directive-helpers.js";
import { Directive, directive } from "lit-html/directive.js";
import { repeat as litRepeat } from "lit-html/directives/repeat.js";

type Arguments = Parameters<typeof litRepeat>;

/**
 * lit-html's `repeat` shows the wrong items when keys come twice, and from 3.3.1 on each item that
 * it removes leaves its end marker in the page.
 */
class TidyRepeat extends Directive {
  render(...[items, keyOf, template]: Arguments): unknown {
    if (!keyOf || !template) return litRepeat(items, keyOf ?? template);
    const keys = new Set<unknown>();
    function uniqueKey(item: unknown, index: number): unknown {
      const key = keyOf(item, index);
      if (keys.has(key)) return `\0${index}`;
      keys.add(key);
      return key;
    }
    return litRepeat(items, uniqueKey, template);
  }

  override update(part: ChildPart, args: Arguments): unknown {
    const committed = getCommittedValue(part);
    const items: (ChildPart | null)[] = Array.isArray(committed) ? committed : [];
    setChildPartValue(part, this.render(...args), this);
    for (const item of items) {
      if (item && !item.startNode?.parentNode) (item.endNode as ChildNode).remove();
    }
    return noChange;
  }
}

/** lit-html's `repeat`. An item whose key is taken is known by its place, and a removed one leaves no node. */
export const repeat = /* @__PURE__ */ directive(TidyRepeat) as typeof litRepeat;
