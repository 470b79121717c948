import { checkOptions } from "../../data/describe.ts";
import { isFields } from "../../data/kinds.ts";
import { Damage } from "../../data/text/damage.ts";
import { NUMBER } from "../grid/tiles.ts";
import type { TileMap, Tileset } from "../model.ts";
import { Files, parseJson, type ReadFile } from "../reading/files.ts";
import { Part } from "../reading/part.ts";
import { stemOf } from "../reading/paths.ts";
import { MAX_DEPTH, Refusal, checkVersion, inFile, pastLimit } from "../reading/refusals.ts";
import { readMap } from "./map.ts";
import { needTileset, type Template } from "./objects.ts";
import { readClasses, readProperties, type Classes, type Source } from "./properties.ts";
import { readTileset } from "./tilesets.ts";
import { fromXml } from "./xml.ts";

/** The second argument of `loadTiled`. */
export interface TiledOptions {
  /** The default is `fetch`. */
  read?: ReadFile;
  /** The path of the `.tiled-project`, which has the default values of classes. */
  project?: string;
}

/** Reads a map of the Tiled editor, as XML or JSON, with its tilesets and templates. */
export async function loadTiled(path: string | URL, options: TiledOptions = {}): Promise<TileMap> {
  checkOptions("loadTiled", options, ["read", "project"]);
  const files = new Files(path, options.read);
  const { project } = options;
  let classes: Classes = new Map();
  if (project !== undefined) {
    const text = await files.text(project);
    classes = inFile(project, () => readClasses(new Part(parseJson(text)), project, files));
  }
  return new TiledLoad(files, classes).map();
}

/** Gathers the files of one map. */
class TiledLoad {
  readonly #files: Files;
  readonly #classes: Classes;
  readonly #outside = new Map<string, Promise<Tileset>>();
  /** The tilesets of the map in its own numbers, and those that came from files. */
  readonly #placed: Tileset[] = [];
  readonly #firsts = new Map<Tileset, number>();

  constructor(files: Files, classes: Classes) {
    this.#files = files;
    this.#classes = classes;
  }

  async map(): Promise<TileMap> {
    const path = this.#files.root;
    const part = await this.#open(path, "map");
    const entries = inFile(path, () =>
      part.each("tilesets", (entry) => ({
        entry,
        first: entry.whole("firstgid", undefined, 1, NUMBER),
      })),
    );
    const names = inFile(path, () => [...new Set(templatesIn(part, 0))]);
    const [tilesets, templates] = await Promise.all([
      Promise.all(entries.map(({ entry }) => this.#tileset(entry, path))),
      Promise.all(names.map((name) => this.#template(name, path))),
    ]);
    tilesets.forEach((tileset, index) => this.#place(tileset, entries[index].first));
    this.#placed.sort((a, b) => a.first - b.first);
    // In the file's order, so that the numbers never depend on which file came first.
    const byName = new Map(names.map((name, index) => [name, templates[index]()]));
    const source = { ...this.#source(path), tilesets: this.#placed, templates: byName };
    return inFile(path, () => readMap(stemOf(path), part, source));
  }

  #source(path: string): Source {
    return { path, files: this.#files, classes: this.#classes };
  }

  #place(tileset: Tileset, first: number): void {
    this.#placed.push({ ...tileset, first });
    this.#firsts.set(tileset, first);
  }

  async #open(path: string, kind: string, owner?: string): Promise<Part> {
    const text = await this.#files.text(path, owner);
    return inFile(path, () => {
      const fields = text[0] === "<" ? fromXml(text) : text[0] === "{" && parseJson(text);
      const found = isFields(fields) ? kindOf(new Part(fields)) : undefined;
      if (found === "LDtk project") throw new Refusal("it is an LDtk project. Use loadLdtk");
      if (found !== kind) {
        const isTiled = ["map", "tileset", "template"].includes(found!);
        const loop = path === owner ? ", and names itself in a loop" : "";
        throw new Refusal(`it is not a Tiled ${kind}${isTiled ? `, but a ${found}${loop}` : ""}`);
      }
      const part = new Part(fields);
      const { version } = part.fields;
      checkVersion(
        "Tiled",
        typeof version === "number" ? String(version) : part.text("version", "1"),
        1,
        12,
      );
      return part;
    });
  }

  async #tileset(entry: Part, owner: string): Promise<Tileset> {
    if (!entry.has("source")) return inFile(owner, () => readTileset(entry, this.#source(owner)));
    const path = inFile(owner, () => this.#files.resolve(owner, entry.text("source")));
    if (!this.#outside.has(path)) this.#outside.set(path, this.#readOutside(path, owner));
    return this.#outside.get(path)!;
  }

  async #readOutside(path: string, owner: string): Promise<Tileset> {
    const part = await this.#open(path, "tileset", owner);
    return inFile(path, () => {
      if (part.has("source")) throw new Refusal("it names another tileset, which may be a loop");
      return readTileset(part, this.#source(path));
    });
  }

  /** Gives the function that finishes it, once the map's own tilesets have their places. */
  async #template(name: string, owner: string): Promise<() => Template> {
    const path = inFile(owner, () => this.#files.resolve(owner, name));
    const part = await this.#open(path, "template", owner);
    const entry = inFile(path, () => part.has("tileset") && part.part("tileset", (each) => each));
    const tileset = entry && (await this.#tileset(entry, path));

    const finish = (object: Part): Template => {
      if (!part.has("object")) throw new Damage("it is missing");
      if (object.has("template")) {
        throw new Refusal("it names another template, which may be a loop");
      }
      const properties = readProperties(object, this.#source(path));
      const number = object.whole("gid", 0);
      if (number === 0) return { object, properties };
      const { first } = needTileset(
        tileset ? [{ ...tileset, first: entry.whole("firstgid", 1, 1) }] : [],
        number,
      );
      const gid = number - first + this.#firstOf(tileset as Tileset);
      return { object: new Part({ ...object.fields, gid }), properties };
    };
    return () => inFile(path, () => part.part("object", finish));
  }

  /** A template may use a tileset that the map does not list. */
  #firstOf(tileset: Tileset): number {
    const last = this.#placed.at(-1);
    const free = last ? last.first + Math.min(last.count, 0x100000) : 1;
    if (!this.#firsts.has(tileset)) this.#place(tileset, free);
    return this.#firsts.get(tileset)!;
  }
}

/** Old JSON files have no `type`. */
function kindOf(part: Part): string | undefined {
  if (typeof part.fields.type === "string") return part.fields.type;
  if (part.has("jsonVersion")) return "LDtk project";
  if (part.has("orientation")) return "map";
  return part.has("tilewidth") ? "tileset" : undefined;
}

function templatesIn(parent: Part, depth: number): string[] {
  if (depth > MAX_DEPTH) throw pastLimit(MAX_DEPTH, "levels of nesting");
  const own = parent.each("objects", (object) => object.text("template", ""));
  const nested = parent.each("layers", (layer) => templatesIn(layer, depth + 1));
  return [...own.filter(Boolean), ...nested.flat()];
}
