import { includesText, textOf } from "../widget.ts";

/** One choice of a select. */
export interface SelectOption {
  value: string | number | boolean | null;
  label: string;
  isDisabled?: boolean;
}

/** A select's entity. Only `options` must be given. */
export interface Select {
  options: SelectOption[];
  isMulti?: boolean;
  isSearchable?: boolean;
  /** It shows its choice, and cannot be opened or changed. */
  isDisabled?: boolean;
  placeholder?: string;
  /** Its name, for assistive technology. The default is the placeholder. */
  label?: string;
  /** The value or `null`, or with `isMulti` an array of values. */
  selectedValue?: SelectOption["value"] | SelectOption["value"][];
  isOpen?: boolean;
  searchTerm?: string;
  /** Which of the shown options the keyboard is on, or -1. */
  focusedIndex?: number;
}

export function shownOptions({ options, searchTerm = "" }: Select): SelectOption[] {
  return options.filter(({ label }) => includesText(label, searchTerm));
}

export function chosenValues({ selectedValue }: Select): Set<unknown> {
  return new Set([selectedValue].flat());
}

/** Where a key takes the focus, or `undefined` if it is not a key that moves it. */
export function indexAfterKey(entity: Select, key: string): number | undefined {
  const { isSearchable, focusedIndex = -1 } = entity;
  const options = shownOptions(entity);
  const usable = [...options.keys()].filter((index) => !options[index].isDisabled);
  const [later, earlier] = [
    usable.filter((i) => i > focusedIndex),
    usable.filter((i) => i < focusedIndex),
  ];
  if (key === "ArrowDown") return later[0] ?? focusedIndex;
  if (key === "ArrowUp") return earlier.at(-1) ?? focusedIndex;
  if (key === "PageDown") return later.slice(0, 10).at(-1) ?? focusedIndex;
  if (key === "PageUp") return earlier.slice(-10)[0] ?? focusedIndex;
  // In a text field the other keys edit the text.
  if (isSearchable) return undefined;
  if (key === "Home" || key === "End") return usable.at(key === "Home" ? 0 : -1);
  const starts = (index: number): boolean =>
    textOf(options[index].label).toLowerCase().startsWith(key.toLowerCase());
  return key.length === 1 ? [...later, ...usable].find(starts) : undefined;
}
