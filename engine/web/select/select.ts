import { badSetting, oneOf } from "../../kit/settings.ts";
import { isChosen, shownOptions, type Select, type SelectOption } from "./options.ts";
import { selectView } from "./view.ts";
import { fillIn, type Own, type Widget } from "../widget.ts";

type Entity = Own<Required<Select>>;

/** Opens on the chosen option, or else on the first that can be chosen. */
function open(entity: Entity): void {
  const options = shownOptions(entity);
  const chosen = options.findIndex((option) => isChosen(entity, option));
  entity.isOpen = true;
  entity.focusedIndex = chosen >= 0 ? chosen : options.findIndex((option) => !option.isDisabled);
}

function close(entity: Entity): void {
  Object.assign(entity, { isOpen: false, searchTerm: "", focusedIndex: -1 });
}

const nothingChosen = (entity: Entity): Entity["selectedValue"] => (entity.isMulti ? [] : null);

/** A combobox, for one value or several. */
export const select = {
  create(entity: Entity): void {
    fillIn(entity, {
      options: [],
      selectedValue: nothingChosen(entity),
      isOpen: false,
      searchTerm: "",
      focusedIndex: -1,
    });
  },
  open,
  close,
  toggle(entity: Entity): void {
    if (entity.isOpen) close(entity);
    else open(entity);
  },
  clear(entity: Entity): void {
    entity.selectedValue = nothingChosen(entity);
  },
  optionFocus: (entity: Entity, focusedIndex: number) =>
    Object.assign(entity, { isOpen: true, focusedIndex }),

  searchChange(entity: Entity, term: string): void {
    entity.searchTerm = term;
    open(entity);
  },

  /** With `isMulti` it toggles the option, and the list stays open. */
  optionSelect(entity: Entity, given: SelectOption): void {
    const option = entity.options.find(({ value }) => value === given?.value);
    if (!option) {
      throw badSetting(
        entity,
        "option",
        given?.value,
        oneOf(entity.options.map(({ value }) => value as string)),
      );
    }
    if (option.isDisabled) return;
    if (!entity.isMulti) {
      entity.selectedValue = option.value;
      return close(entity);
    }
    const others = [entity.selectedValue ?? []].flat().filter((value) => value !== option.value);
    entity.selectedValue = isChosen(entity, option) ? others : [...others, option.value];
  },

  render: selectView,
} as Widget<Select>;
