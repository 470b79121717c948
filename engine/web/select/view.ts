import { html, nothing, type TemplateResult } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { ref } from "lit-html/directives/ref.js";
import { servicesOf, type ViewApi } from "../../store/index.ts";
import {
  indexAfterKey,
  chosenValues,
  shownOptions,
  type Select,
  type SelectOption,
} from "./options.ts";
import { sender, type Own } from "../widget.ts";

/** Scrolls the list so that the focused option shows, once it is in the page. */
function reveal(option: Element | undefined): void {
  if (option) queueMicrotask(() => option.scrollIntoView?.({ block: "nearest" }));
}

/** The ARIA combobox pattern: the focus stays on the box, and `aria-activedescendant` names the option. */
export function selectView(entity: Own<Select>, api: ViewApi): TemplateResult {
  const {
    isDisabled = false,
    isSearchable,
    isMulti = false,
    placeholder = "Select…",
    focusedIndex = -1,
  } = entity;
  const { label = placeholder } = entity;
  const isOpen = !isDisabled && (entity.isOpen ?? false);
  const chosen = chosenValues(entity);
  const send = sender(entity, api);
  const options = isOpen ? shownOptions(entity) : [];
  const summary = entity.options
    .filter(({ value }) => chosen.has(value))
    .map((option) => option.label)
    .join(", ");
  // Element ids are the page's, and two stores may each have an entity of this id.
  const prefix = servicesOf(api).cache(
    "element ids",
    () => `esc${Math.random().toString(36).slice(2)}`,
  );
  const listId = `${prefix}-${Array.from(entity.id, (char) => char.codePointAt(0)).join("-")}`;
  const active = options[focusedIndex] ? `${listId}_${focusedIndex}` : nothing;

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    if (isDisabled || event.isComposing || event.ctrlKey || event.metaKey) return;
    const confirms =
      key === "Enter" || (key === " " && !isSearchable) || (key === "ArrowUp" && event.altKey);
    const index = indexAfterKey(entity, key);
    if (key === "Escape" && isOpen) send("close");
    else if (!isOpen && (confirms || key === "ArrowDown" || key === "ArrowUp")) send("open");
    else if (confirms && options[focusedIndex]) send("optionSelect", options[focusedIndex]);
    else if (confirms) send("close");
    else if (index !== undefined) send("optionFocus", index);
    else return;
    event.preventDefault();
  }

  function onFocusOut(): void {
    if (isOpen) send("close");
  }

  const optionView = (option: SelectOption, index: number): TemplateResult =>
    html`<li
      role="option"
      id="${listId}_${index}"
      class=${index === focusedIndex ? "focused" : nothing}
      aria-selected=${chosen.has(option.value)}
      aria-disabled=${option.isDisabled ? "true" : nothing}
      @click=${() => send("optionSelect", option)}
      ${index === focusedIndex ? ref(reveal) : nothing}
    >
      ${option.label}
    </li>`;

  const box = isSearchable
    ? html`<input
        type="text"
        role="combobox"
        autocomplete="off"
        ?disabled=${isDisabled}
        aria-autocomplete="list"
        aria-label=${label}
        aria-expanded=${isOpen}
        aria-controls=${listId}
        aria-activedescendant=${active}
        placeholder=${summary || placeholder}
        .value=${live(isOpen ? (entity.searchTerm ?? "") : summary)}
        @focus=${selectText}
        @click=${() => send(isOpen ? "close" : "open")}
        @input=${({ target }: { target: HTMLInputElement }) => send("searchChange", typedText(target.value, isOpen ? "" : summary))}
      />`
    : html`<div
        role="combobox"
        tabindex=${isDisabled ? nothing : 0}
        aria-disabled=${isDisabled ? "true" : nothing}
        aria-label=${label}
        aria-expanded=${isOpen}
        aria-controls=${listId}
        aria-activedescendant=${active}
        @click=${() => send("toggle")}
      >
        ${summary || placeholder}
      </div>`;

  return html`<div class="esc-select" @keydown=${onKeyDown} @focusout=${onFocusOut}>
    ${box}
    <ul
      role="listbox"
      id=${listId}
      tabindex="-1"
      aria-label=${label}
      aria-multiselectable=${isMulti}
      ?hidden=${options.length === 0}
      @mousedown=${(event: Event) => event.preventDefault()}
    >
      ${options.map(optionView)}
    </ul>
    ${isOpen && options.length === 0 ? html`<p role="status">No options.</p>` : nothing}
  </div>`;
}

function selectText({ target }: { target: HTMLInputElement }): void {
  target.select();
}

/** A closed box shows the choice. Typing after it starts a search for what was typed. */
function typedText(value: string, shown: string): string {
  return value.startsWith(shown) ? value.slice(shown.length) : value;
}
