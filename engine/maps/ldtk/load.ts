import { checkOptions } from "../../data/describe.ts";
import { within } from "../../data/text/damage.ts";
import type { TileMap, Tileset } from "../model.ts";
import { Files, parseJson, type ReadFile } from "../reading/files.ts";
import { Part } from "../reading/part.ts";
import { Budget, Refusal, checkVersion, inFile } from "../reading/refusals.ts";
import { readDefinitions, type Project } from "./definitions.ts";
import { readFields } from "./entities.ts";
import { readBackground, readLayer } from "./layers.ts";

/** A map from LDtk, with its place in its world. */
export interface LdtkLevel extends TileMap {
  /** Its `iid`. */
  readonly id: string;
  /** The name of its world. */
  readonly world: string;
  readonly worldX: number;
  readonly worldY: number;
  readonly worldDepth: number;
  /** The levels that it touches. A direction is LDtk's, such as `"n"` or `"se"`. */
  readonly neighbours: readonly { id: string; name: string; direction: string }[];
}

/** Where a level is listed. */
interface Entry {
  readonly part: Part;
  readonly id: string;
  readonly name: string;
  readonly world: string;
  /** The file that holds it, if the project does not. */
  readonly path: string | undefined;
  readonly x: number;
  readonly y: number;
}

/** Reads a project of the LDtk editor. It gives the levels of all its worlds, in order. */
export async function loadLdtk(
  path: string | URL,
  options: { read?: ReadFile } = {},
): Promise<{ levels: LdtkLevel[] }> {
  checkOptions("loadLdtk", options, ["read"]);
  const files = new Files(path, options.read);
  const { root } = files;
  const text = await files.text(root);
  const { entries, project, gridSize } = inFile(root, () => {
    const part = openProject(text);
    const worlds = part.each("worlds", (world) =>
      listLevels(world, world.text("identifier"), files),
    );
    const definitions = part.part("defs", (defs) => readDefinitions(defs, files));
    return {
      entries: [...listLevels(part, "World", files), ...worlds.flat()],
      project: { files, budget: new Budget(), ...definitions },
      gridSize: part.whole("defaultGridSize", 16),
    };
  });
  const names = new Map(entries.map(({ id, name }) => [id, name]));
  const texts = await Promise.all(
    entries.map(async (entry) => entry.path && files.text(entry.path, root)),
  );

  const levels = entries.map((entry, index) =>
    inFile(entry.path ?? root, () => {
      const part = entry.path ? openLevel(texts[index]!) : entry.part;
      const neighbours = entry.part.each("__neighbours", (each) => {
        const id = each.text("levelIid");
        return { id, name: names.get(id) ?? "", direction: each.text("dir") };
      });
      const { id, world, x, y } = entry;
      const place = { id, world, worldX: x, worldY: y, worldDepth: part.number("worldDepth", 0) };
      return {
        ...within(entry.name, () => readLevel(part, gridSize, project)),
        ...place,
        neighbours,
      };
    }),
  );
  return { levels };
}

function openProject(text: string): Part {
  const part = text[0] === "{" ? new Part(parseJson(text)) : undefined;
  if (!part?.has("jsonVersion")) {
    const isTiled = /<map\s/.test(text.slice(0, 500)) || part?.has("orientation");
    throw new Refusal(isTiled ? "it is a Tiled map. Use loadTiled" : "it is not an LDtk project");
  }
  const version = part.text("jsonVersion");
  checkVersion("LDtk", version, 1, 5);
  if (version.startsWith("0.")) {
    throw new Refusal(`its version, ${version}, is older than 1.0. Save it with a newer LDtk`);
  }
  return part;
}

function openLevel(text: string): Part {
  const part = text[0] === "{" ? new Part(parseJson(text)) : undefined;
  if (part?.has("layerInstances")) return part;
  const isLoop = part?.has("externalRelPath") || part?.has("jsonVersion");
  throw new Refusal(isLoop ? "it leads on to other files, in a loop" : "it is not an LDtk level");
}

/** In a linear layout the file has no places, and the levels lie end to end. */
function listLevels(world: Part, name: string, files: Files): Entry[] {
  const layout = world.text("worldLayout", "Free");
  let end = 0;
  function list(part: Part): Entry {
    const isOutside = !part.has("layerInstances");
    const entry = {
      part,
      id: part.text("iid"),
      name: part.text("identifier"),
      world: name,
      path: isOutside ? files.resolve(files.root, part.text("externalRelPath")) : undefined,
      x: part.number("worldX"),
      y: part.number("worldY"),
    };
    if (!layout.startsWith("Linear")) return entry;
    const isAcross = layout === "LinearHorizontal";
    const start = end;
    end += part.whole(isAcross ? "pxWid" : "pxHei");
    return { ...entry, x: isAcross ? start : 0, y: isAcross ? 0 : start };
  }
  return world.each("levels", list, true);
}

function readLevel(part: Part, gridSize: number, project: Project): TileMap {
  const width = part.whole("pxWid");
  const height = part.whole("pxHei");
  const middle = { x: width / 2, y: height / 2 };
  const used = new Set<Tileset>();
  const frontFirst = part.each("layerInstances", (each) => readLayer(each, middle, project, used));
  return {
    name: part.text("identifier"),
    width,
    height,
    background: part.text("__bgColor", "") || undefined,
    properties: readFields(part, { offset: { x: 0, y: 0 }, gridSize }, project),
    layers: [...readBackground(part, project), ...frontFirst.toReversed()],
    objects: frontFirst.flatMap((layer) => (layer.kind === "objects" ? layer.objects : [])),
    tilesets: [...used].sort((a, b) => a.first - b.first),
  };
}
