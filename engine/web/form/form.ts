import { copy } from "../../data/copy.ts";
import { invalid, messageOf } from "../../data/describe.ts";
import { Hasher } from "../../data/hash.ts";
import { controlOf, feedOf, servicesOf, type Api, type Unchecked } from "../../store/index.ts";
import { setAt, valueAt } from "../../data/path.ts";
import { keysOf, leavesOf, noteAt, reorderNotes } from "./paths.ts";
import { fillIn, fromType, sender, type Own, type Widget } from "../widget.ts";

/** A form's entity. Only `initialValues` must be given. */
export interface Form<Values = Record<string, Unchecked>> {
  initialValues: Values;
  values?: Values;
  /** Messages, by dotted path. That of a validator that failed is under `""`. */
  errors?: Record<string, string>;
  touched?: Record<string, boolean>;
  isPristine?: boolean;
  isValid?: boolean;
  isValidating?: boolean;
  /** It was submitted, and waits for async validation. */
  isSubmitting?: boolean;
}

/** `revision` counts validations, so that the answer to an old one is known. */
type Entity = Own<Required<Form>> & { revision: number };
type Validator = (values: unknown) => unknown;
type ItemChange = {
  path: string;
  index: number;
  value: unknown;
  fromIndex: number;
  toIndex: number;
};

/** The value of a field, by its path. */
export function getFieldValue(entity: { readonly values?: unknown }, path: string): Unchecked {
  return valueAt(entity.values, keysOf(path));
}

/** A field's message, if it has one. */
export function getFieldError(
  entity: { readonly errors?: Readonly<Record<string, string>> },
  path: string,
): string | undefined {
  return noteAt(entity.errors, path);
}

/** Whether a field has been changed, left or submitted. */
export function isFieldTouched(
  entity: { readonly touched?: Readonly<Record<string, boolean>> },
  path: string,
): boolean {
  return noteAt(entity.touched, path) ?? false;
}

const digest = (value: unknown): string => new Hasher().add(value).digest();

/** A validator gives messages by path, flat or nested. Anything else in its answer is no error. */
function setErrors(entity: Entity, answer: unknown): void {
  const messages = leavesOf(answer ?? {}).filter(
    ([, message]) => typeof message === "string" && message,
  );
  entity.errors = Object.fromEntries(messages) as Entity["errors"];
  entity.isValid = messages.length === 0;
}

function validate(entity: Entity, api: Api): void {
  entity.isPristine = digest(entity.values) === digest(entity.initialValues);
  entity.isSubmitting = false;
  entity.revision++;
  setErrors(entity, fromType<Validator>(entity, api, "validate")?.(entity.values));
  entity.isValidating = entity.isValid && fromType(entity, api, "validateAsync") !== undefined;
  if (entity.isValidating) sender(entity, api)("escapement/validationStart", entity.revision);
}

function touch(entity: Entity, path: string): void {
  setAt(entity.touched, [keysOf(path).join(".")], true);
}

/** `rearrange` changes a list of the old indexes. Any other number in it stands for `value`. */
function changeList(
  entity: Entity,
  { path, value }: ItemChange,
  api: Api,
  rearrange: (order: number[]) => unknown,
): void {
  const items = valueAt(entity.values, keysOf(path)) ?? [];
  if (!Array.isArray(items)) throw invalid(`Field "${path}" must be an array`, items);
  const order = [...items.keys()];
  rearrange(order);
  setAt(
    entity.values,
    keysOf(path),
    order.map((index) => (index < 0 ? value : items[index])),
  );
  entity.touched = reorderNotes(entity.touched, path, order);
  validate(entity, api);
}

function checkIndex(index: number, limit: number): number {
  if (Number.isInteger(index) && index >= 0 && index < limit) return index;
  throw invalid(`An item's index must be a whole number below ${limit}`, index);
}

/** A form that was saved while it waited for an answer has to ask again. */
function resumeAfterLoads(api: Api): void {
  function resume(): void {
    for (const form of api.query({ has: ["initialValues", "revision"] }) as readonly Entity[]) {
      if (form.isValidating) sender(form, api)("escapement/validationStart", form.revision);
    }
  }
  feedOf(api).observe({
    jump(how) {
      if (how !== "replaced" || controlOf(api).driver) return;
      servicesOf(api).guard(() => Promise.resolve().then(resume));
    },
  });
}

function finishSubmit(entity: Entity, api: Api): void {
  entity.isSubmitting = entity.isValidating;
  if (entity.isValidating) return;
  for (const [path] of [...leavesOf(entity.values), ...Object.entries(entity.errors)]) {
    if (path) touch(entity, path);
  }
  if (entity.isValid) sender(entity, api)("submitted", entity.values);
}

/**
 * Keeps a form's values, errors and touched fields. Its type may add `validate(values)`,
 * `validateAsync(values)`, a `render`, and a handler for `submitted`.
 */
export const form = {
  create(entity: Entity, _: string, api: Api): void {
    fillIn(entity, { initialValues: {}, touched: {}, revision: 0 });
    servicesOf(api).cache("forms", () => resumeAfterLoads(api));
    entity.values ??= copy(entity.initialValues, "initialValues");
    validate(entity, api);
  },

  reset(entity: Entity, _: unknown, api: Api): void {
    entity.values = copy(entity.initialValues, "initialValues");
    entity.touched = {};
    validate(entity, api);
  },

  fieldChange(entity: Entity, { path, value }: ItemChange, api: Api): void {
    setAt(entity.values, keysOf(path), value);
    touch(entity, path);
    validate(entity, api);
  },

  fieldBlur: (entity: Entity, { path }: ItemChange) => touch(entity, path),

  fieldArrayAppend: (entity: Entity, change: ItemChange, api: Api) =>
    changeList(entity, change, api, (order) => order.push(-1)),

  fieldArrayInsert: (entity: Entity, change: ItemChange, api: Api) =>
    changeList(entity, change, api, (order) =>
      order.splice(checkIndex(change.index, order.length + 1), 0, -1),
    ),

  fieldArrayRemove: (entity: Entity, change: ItemChange, api: Api) =>
    changeList(entity, change, api, (order) =>
      order.splice(checkIndex(change.index, order.length), 1),
    ),

  fieldArrayMove: (entity: Entity, change: ItemChange, api: Api) =>
    changeList(entity, change, api, (order) => {
      const [from, to] = [change.fromIndex, change.toIndex].map((index) =>
        checkIndex(index, order.length),
      );
      order.splice(to, 0, ...order.splice(from, 1));
    }),

  submit(entity: Entity, _: unknown, api: Api): void {
    validate(entity, api);
    finishSubmit(entity, api);
  },

  async "escapement/validationStart"(entity: Entity, revision: number, api: Api): Promise<void> {
    if (revision !== entity.revision) return;
    const [send, values] = [sender(entity, api), copy(entity.values, "values")];
    const validator = fromType<Validator>(entity, api, "validateAsync")!;
    // After the update, so that it is an ordinary function call and not taken for a handler.
    const answer = Promise.resolve(values).then(validator);
    send("escapement/validationEnd", {
      revision,
      of: digest(values),
      errors: await answer.catch((error) => ({ "": messageOf(error) })),
    });
  },

  "escapement/validationEnd"(
    entity: Entity,
    { revision, of, errors }: { revision: number; of: string; errors: unknown },
    api: Api,
  ): void {
    // An undo takes the revision back too, so the values must also be those that were asked about.
    if (revision !== entity.revision || of !== digest(entity.values)) return;
    setErrors(entity, errors);
    entity.isValidating = false;
    if (entity.isSubmitting) finishSubmit(entity, api);
  },
} as unknown as Widget<Form<Unchecked>>;
