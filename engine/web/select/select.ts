import { badSetting, oneOf } from "../../kit/settings.ts";
import { chosenValues, shownOptions, type Select, type SelectOption } from "./options.ts";
import { selectView } from "./view.ts";
import { fillIn, type Own, type Widget } from "../widget.ts";

type Entity = Own<Required<Select>>;

/** Opens on the chosen option, or else on the first that can be chosen. */
function open(entity: Entity): void {
  if (entity.isDisabled) return;
  const options = shownOptions(entity);
  const values = chosenValues(entity);
  const chosen = options.findIndex(({ value }) => values.has(value));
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
    if (!entity.isDisabled) entity.selectedValue = nothingChosen(entity);
  },
  optionFocus(entity: Entity, focusedIndex: number): void {
    if (!entity.isDisabled) Object.assign(entity, { isOpen: true, focusedIndex });
  },
  disabledChange(entity: Entity, isDisabled: boolean): void {
    if (typeof isDisabled !== "boolean") {
      throw badSetting(entity, "isDisabled", isDisabled, "true or false");
    }
    entity.isDisabled = isDisabled;
    if (isDisabled) close(entity);
  },

  searchChange(entity: Entity, term: string): void {
    if (entity.isDisabled) return;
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
    if (option.isDisabled || entity.isDisabled) return;
    if (!entity.isMulti) {
      entity.selectedValue = option.value;
      return close(entity);
    }
    const others = [entity.selectedValue ?? []].flat().filter((value) => value !== option.value);
    entity.selectedValue = chosenValues(entity).has(option.value)
      ? others
      : [...others, option.value];
  },

  render: selectView,
} as Widget<Select>;
