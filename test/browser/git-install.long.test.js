// To install from git, npm installs every development dependency and builds the package.
import { readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { run, scratchFolder } from "../support/commands.js";
import { copyProject, expectFirstGameToPlay, scaffold } from "./support/installed.js";
import { usePages } from "./support/pages.js";

const open = usePages();
const folder = scratchFolder(tmpdir());

test("installed from a git URL, it ticks in Node with no peer package, the README's game plays in Vite, and the scaffolder names that URL", async () => {
  const repository = copyProject(join(folder, "repository"));
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
  for (const args of [["init"], ["add", "."], [...author, "commit", "-m", "Test"]])
    run("git", args, repository);
  const url = `git+${pathToFileURL(repository).href}`;
  await expectFirstGameToPlay(open, join(folder, "app"), url);

  scaffold(url, "game", folder);
  expect(
    JSON.parse(readFileSync(join(folder, "game/package.json"), "utf8")).dependencies.escapement,
  ).toBe(url);
}, 400_000);
