#!/usr/bin/env node
import { messageOf } from "../data/describe.ts";
import { createProject } from "./create.ts";
import { ownManifest } from "./source.ts";

const USAGE = `Usage: escapement create <folder>

Makes a small game on Vite in that folder. It never overwrites a file.`;

function run(args: readonly string[]): string {
  const [command, folder, ...rest] = args;
  if (command === undefined || args.includes("--help") || args.includes("-h")) return USAGE;
  if (command === "--version") return ownManifest().version;
  if (command !== "create") throw new Error(`There is no command "${command}".\n\n${USAGE}`);
  if (!folder || folder.startsWith("-") || rest.length > 0) {
    throw new Error(`create takes one folder.\n\n${USAGE}`);
  }
  createProject(folder);
  const quoted = /^[\w./\\:-]+$/.test(folder) ? folder : JSON.stringify(folder);
  return `Made a game in ${folder}. To play it:\n\n  cd ${quoted}\n  npm install\n  npm start`;
}

try {
  console.log(run(process.argv.slice(2)));
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
