import { XmlElement, parseXml } from "@rgrove/parse-xml";
import { messageOf } from "../../data/describe.ts";
import type { Fields } from "../../data/kinds.ts";
import { Damage } from "../../data/text/damage.ts";
import { MAX_DEPTH, lacking, pastLimit } from "../reading/refusals.ts";

const LAYERS = ["layer", "objectgroup", "imagelayer", "group"];

/** Gives a file of Tiled's XML the form of its JSON, so that one reader serves both. */
export function fromXml(text: string): Fields {
  const root = parse(text);
  const convert = { map: toMap, tileset: toTileset, template: toTemplate };
  const isOurs = Object.hasOwn(convert, root.name);
  const fields = isOurs ? convert[root.name as keyof typeof convert](root) : {};
  return { ...fields, type: root.name };
}

function parse(text: string): XmlElement {
  try {
    return parseXml(text).root!;
  } catch (cause) {
    if (cause instanceof RangeError) throw pastLimit(MAX_DEPTH, "levels of nesting");
    const reason = messageOf(cause).split("\n")[0];
    throw new Damage(`its XML is cut short or broken: ${reason}`, { cause });
  }
}

function all(parent: XmlElement | undefined, name?: string): XmlElement[] {
  return (parent?.children ?? []).filter(
    (child): child is XmlElement => child instanceof XmlElement && (!name || child.name === name),
  );
}

function one<T>(
  parent: XmlElement,
  name: string,
  convert: (child: XmlElement) => T,
): T | undefined {
  const [child] = all(parent, name);
  return child && convert(child);
}

function attributesOf({ attributes }: XmlElement): Fields {
  return { ...attributes };
}

function common(element: XmlElement): Fields {
  return { ...element.attributes, properties: toProperties(element, 0) };
}

function toProperties(owner: XmlElement, depth: number): Fields[] {
  return all(all(owner, "properties")[0], "property").map((each) => toProperty(each, depth));
}

function toProperty(property: XmlElement, depth: number): Fields {
  if (depth > MAX_DEPTH) throw pastLimit(MAX_DEPTH, "levels of nesting");
  const { attributes } = property;
  if (attributes.type === "class") {
    return { ...attributes, properties: toProperties(property, depth + 1) };
  }
  if (attributes.type !== "list") {
    return { ...attributes, value: attributes.value ?? property.text };
  }
  return { ...attributes, value: all(property).map((item) => toProperty(item, depth + 1)) };
}

function toImage(owner: XmlElement): Fields | undefined {
  return one(owner, "image", (image) => {
    const { source, width, height, trans } = image.attributes;
    if (all(image, "data").length > 0) throw lacking("a picture inside the file");
    return { image: source, imagewidth: width, imageheight: height, transparentcolor: trans };
  });
}

function toMap(map: XmlElement): Fields {
  return { ...common(map), tilesets: all(map, "tileset").map(toTileset), layers: toLayers(map, 0) };
}

function toTemplate(template: XmlElement): Fields {
  return {
    tileset: one(template, "tileset", toTileset),
    object: one(template, "object", toObject),
  };
}

function toTileset(tileset: XmlElement): Fields {
  const tiles = all(tileset, "tile").map((tile) => ({
    ...common(tile),
    ...toImage(tile),
    objectgroup: one(tile, "objectgroup", (group) => toLayer(group, 0)),
    animation: one(tile, "animation", (animation) => all(animation, "frame").map(attributesOf)),
  }));
  const tileoffset = one(tileset, "tileoffset", attributesOf);
  return { ...common(tileset), ...toImage(tileset), tileoffset, tiles };
}

function toLayers(parent: XmlElement, depth: number): Fields[] {
  if (depth > MAX_DEPTH) throw pastLimit(MAX_DEPTH, "levels of nesting");
  return all(parent)
    .filter(({ name }) => LAYERS.includes(name))
    .map((layer) => toLayer(layer, depth));
}

function toLayer(layer: XmlElement, depth: number): Fields {
  return {
    ...common(layer),
    ...toImage(layer),
    ...one(layer, "data", toData),
    type: layer.name === "layer" ? "tilelayer" : layer.name,
    layers: toLayers(layer, depth + 1),
    objects: all(layer, "object").map(toObject),
  };
}

function toData(data: XmlElement): Fields {
  const { encoding, compression } = data.attributes;
  const cellsOf = (holder: XmlElement): unknown =>
    encoding ? holder.text : all(holder, "tile").map(({ attributes }) => attributes.gid ?? 0);
  const chunks = all(data, "chunk").map((chunk) => ({ ...chunk.attributes, data: cellsOf(chunk) }));
  return chunks.length > 0
    ? { encoding, compression, chunks }
    : { encoding, compression, data: cellsOf(data) };
}

function toObject(object: XmlElement): Fields {
  const fields = common(object);
  for (const child of all(object)) {
    const { name, attributes } = child;
    if (name === "ellipse" || name === "point" || name === "capsule") fields[name] = true;
    if (name === "text") fields.text = { text: child.text };
    if (name !== "polygon" && name !== "polyline") continue;
    fields[name] = (attributes.points?.match(/\S+/g) ?? []).map((pair) => {
      const [x, y, ...more] = pair.split(",");
      return more.length > 0 ? { x: pair } : { x, y };
    });
  }
  return fields;
}
