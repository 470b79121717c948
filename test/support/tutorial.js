import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readPage } from "./examples.js";

/** The tutorial's steps that edit files, each with its title and its `[file, diff]` pairs. */
export const STEPS = readPage("docs/tutorial.md")
  .split(/^## /m)
  .map((text) => ({
    title: text.split("\n")[0],
    edits: Array.from(text.matchAll(/^In `(\S+)`:\n\n```diff\n(.*?)^```$/gms), ([, file, diff]) => [
      file,
      diff,
    ]),
  }))
  .filter(({ edits }) => edits.length > 0);

/** Makes a step's edits as a reader would. Each place must be found exactly once. */
export function follow({ title, edits }, project) {
  for (const [file, diff] of edits) {
    let text = `\n${readFileSync(join(project, file), "utf8")}`;
    for (const hunk of diff.split("@@\n")) {
      const without = (sign) =>
        `\n${hunk.replace(new RegExp(`^[${sign}].*\n`, "gm"), "").replace(/^./gm, "")}`;
      const parts = text.split(without("+"));
      if (parts.length !== 2)
        throw new Error(
          `"${title}" finds this ${parts.length - 1} times in ${file}:${without("+")}`,
        );
      text = parts.join(without("-"));
    }
    writeFileSync(join(project, file), text.slice(1));
  }
}
