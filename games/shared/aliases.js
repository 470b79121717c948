import { fileURLToPath } from "node:url";

const engine = (path) => fileURLToPath(new URL(`../../engine/${path}`, import.meta.url));

/** Lets Vite take the package's own name to its source, so that games import it as a user would. */
export const aliases = [
  { find: /^escapement\/(web\/\w+\.css)$/, replacement: engine("$1") },
  { find: /^escapement$/, replacement: engine("index.ts") },
  { find: /^escapement\/(\w+)$/, replacement: engine("$1/index.ts") },
];
