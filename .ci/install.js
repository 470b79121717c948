// Installs the locked packages if any is missing or out of date, so that each npm script works
// alone on a bare clone.
import { execSync } from "node:child_process";
import { readFileSync } from "node:fs";

const root = new URL("../", import.meta.url);
const read = (path) => JSON.parse(readFileSync(new URL(path, root), "utf8"));

function isInstalled([path, { version, optional }]) {
  if (path === "" || optional) return true;
  try {
    return read(`${path}/package.json`).version === version;
  } catch {
    return false;
  }
}

if (!Object.entries(read("package-lock.json").packages).every(isInstalled)) {
  execSync("npm ci --include=dev", { cwd: root, stdio: "inherit" });
}
