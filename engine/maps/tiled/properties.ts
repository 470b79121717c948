import { describe } from "../../data/describe.ts";
import { isFields } from "../../data/kinds.ts";
import { Damage, damageAt } from "../../data/text/damage.ts";
import type { MapProperties, MapValue } from "../model.ts";
import type { Files } from "../reading/files.ts";
import { Part, plainValue, toNumber } from "../reading/part.ts";
import { MAX_DEPTH, Refusal, pastLimit } from "../reading/refusals.ts";

const TYPES = [
  "string",
  "int",
  "float",
  "bool",
  "color",
  "file",
  "object",
  "class",
  "list",
] as const;

/** The members of a project's classes, by class. */
export type Classes = ReadonlyMap<string, { members: readonly Part[]; defaults: MapProperties }>;

/** What reading needs to know of the file that it is in. */
export interface Source {
  readonly path: string;
  readonly files: Files;
  readonly classes: Classes;
}

/** Tiled 1.9 wrote `class` where other versions write `type`. */
export function typeOf(part: Part): string {
  return part.text("class", "") || part.text("type", "");
}

export function readProperties(owner: Part, source: Source, depth = 0): MapProperties {
  const { properties } = owner.fields;
  // Before Tiled 1.2 they were one object.
  if (isFields(properties)) return plainValue(properties, depth) as MapProperties;
  return Object.fromEntries(
    owner.each("properties", (each) => [each.text("name"), readValue(each, source, depth)]),
  );
}

export function withDefaults(type: string, own: MapProperties, { classes }: Source): MapProperties {
  return { ...classes.get(type)?.defaults, ...own };
}

function readValue(property: Part, source: Source, depth: number): MapValue {
  if (depth > MAX_DEPTH) throw pastLimit(MAX_DEPTH, "levels of nesting");
  const type = property.choice("type", TYPES);
  switch (type) {
    case "bool":
      return property.flag("value");
    case "int":
    case "float": {
      const number = toNumber(property.fields.value);
      if (Number.isFinite(number)) return number;
      throw damageAt("value", `${describe(property.fields.value)} is not a number`);
    }
    case "color":
      return readColour(property, "value") ?? null;
    case "file": {
      const name = property.text("value", "");
      return name === "" ? null : source.files.resolve(source.path, name);
    }
    case "object":
      return property.whole("value", 0) === 0 ? null : String(property.whole("value"));
    case "list":
      return property.each("value", (item) => readValue(item, source, depth + 1));
    case "class":
      return readInstance(property, source, depth + 1);
    default:
      return property.text("value", "");
  }
}

/** JSON gives a class's members without their types, which only the project has. */
function readInstance(property: Part, source: Source, depth: number): MapProperties {
  const name = classOf(property);
  const members = source.classes.get(name)?.members ?? [];
  const given = property.part("value", ({ fields }) =>
    Object.entries(fields).map(([key, value]) => {
      const member = members.find((each) => each.fields.name === key);
      if (!member) return [key, plainValue(value, depth)];
      return [key, readValue(new Part({ ...member.fields, value }), source, depth)];
    }),
  );
  const own = { ...readProperties(property, source, depth), ...Object.fromEntries(given) };
  return withDefaults(name, own, source);
}

function classOf(property: Part): string {
  return property.text("propertytype", "") || property.text("propertyType", "");
}

/** From Tiled's `#aarrggbb` to CSS, which has the opacity last. */
export function readColour(part: Part, key: string): string | undefined {
  const text = part.text(key, "");
  if (text === "") return undefined;
  const [, alpha = "ff", rgb] = /^#?([\da-f]{2})?([\da-f]{6})$/.exec(text.toLowerCase()) ?? [];
  if (!rgb) throw damageAt(key, `${describe(text)} is not a colour`);
  return `#${rgb}${alpha === "ff" ? "" : alpha}`;
}

/** Reads a `.tiled-project`. A class's defaults need those of the classes that it holds. */
export function readClasses(project: Part, path: string, files: Files): Classes {
  if (!project.has("propertyTypes") && !project.has("folders")) {
    throw new Refusal("it is not a Tiled project");
  }
  const waiting = new Map(
    project.each("propertyTypes", (each) => [each.text("name"), each.each("members", (m) => m)]),
  );
  const classes = new Map<string, { members: Part[]; defaults: MapProperties }>();
  function define(name: string, trail: readonly string[]): void {
    const members = waiting.get(name);
    if (!members || classes.has(name)) return;
    if (trail.includes(name)) throw new Damage(`the class "${name}" holds itself, in a loop`);
    if (trail.length > MAX_DEPTH) throw pastLimit(MAX_DEPTH, "levels of nesting");
    for (const member of members) define(classOf(member), [...trail, name]);
    const owner = new Part({ properties: members.map(({ fields }) => fields) });
    classes.set(name, { members, defaults: readProperties(owner, { path, files, classes }) });
  }
  for (const name of waiting.keys()) define(name, []);
  return classes;
}
