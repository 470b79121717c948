import { describe } from "../../data/describe.ts";
import { childrenOf, isPrimitive, kindOf } from "../../data/kinds.ts";

/** One value of the chosen entity. */
export interface Field {
  path: string[];
  text: string;
  isEditable: boolean;
}

const MAX_FIELDS = 80;

/** An entity's first leaves. Maps, sets, typed arrays and long lists are only summed up. */
export function fieldsOf(value: unknown, path: string[] = [], fields: Field[] = []): Field[] {
  const kind = kindOf(value);
  const size =
    (value as unknown[] | undefined)?.length ?? (value as Set<unknown> | undefined)?.size;
  if (kind === "object" || (kind === "array" && size! <= MAX_FIELDS / 4)) {
    for (const [key, child] of childrenOf(value)) {
      if (fields.length < MAX_FIELDS) fieldsOf(child, [...path, key], fields);
    }
  } else if (isPrimitive(value)) {
    const isEditable =
      typeof value !== "bigint" && !(path.length === 1 && ["id", "type"].includes(path[0]));
    fields.push({ path, text: typeof value === "string" ? value : String(value), isEditable });
  } else {
    fields.push({
      path,
      text: describe(value) + (kind === "leaf" ? "" : ` of ${size}`),
      isEditable: false,
    });
  }
  return fields;
}

/** Reads typed text as the kind of value that the field has now. */
export function parseField(text: string, present: unknown): unknown {
  if (typeof present === "string") return text;
  if (typeof present === "number") {
    if (text.trim() === "" || Number.isNaN(Number(text))) {
      throw new TypeError(`${describe(text)} is not a number.`);
    }
    return Number(text);
  }
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new TypeError(
      `${describe(text)} is not true, false, null, a number or a quoted string.`,
      { cause },
    );
  }
}
