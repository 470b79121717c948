// To install from git, npm installs every development dependency and builds the package.
import { cpSync, existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "vitest";
import { run, scratchFolder } from "../support/commands.js";
import { ROOT } from "../support/root.js";
import { expectFirstGameToPlay } from "./support/installed.js";
import { usePages } from "./support/pages.js";

const open = usePages();
const folder = scratchFolder(tmpdir());

test("installed from a git URL, it ticks in Node with no peer package, and the README's game plays in Vite", async () => {
  // A repository of the files as they are now, committed or not.
  const repository = join(folder, "repository");
  const files = run("git", ["ls-files", "--cached", "--others", "--exclude-standard"])
    .trim()
    .split("\n");
  for (const file of files)
    if (existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
  for (const args of [["init"], ["add", "."], [...author, "commit", "-m", "Test"]])
    run("git", args, repository);
  await expectFirstGameToPlay(open, join(folder, "app"), `git+${pathToFileURL(repository).href}`);
}, 300_000);
