import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";

const PAGE = `<script>onerror = (body) => fetch("/hashes", { method: "POST", body })</script>
<script type="module" src="all.mjs"></script>`;

/** Runs `all.mjs` from that folder in a headless Firefox, and gives what it posts. */
export async function runInFirefox(folder) {
  const server = createServer();
  const posted = new Promise((resolve) => {
    server.on("request", (request, response) => {
      if (request.method === "POST") return resolve(text(request));
      const isScript = request.url === "/all.mjs";
      response.setHeader("content-type", isScript ? "text/javascript" : "text/html");
      response.end(isScript ? readFileSync(join(folder, "all.mjs")) : PAGE);
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const profile = join(folder, "profile");
  mkdirSync(profile);
  const url = `http://127.0.0.1:${server.address().port}/`;
  const firefox = spawn(
    process.env.FIREFOX_PATH ?? "firefox-esr",
    ["--headless", "--no-remote", "--profile", profile, url],
    {
      env: { ...process.env, HOME: profile },
      stdio: "ignore",
      timeout: 600_000,
    },
  );
  const ended = once(firefox, "exit").then(
    () => "Firefox ended before it had given its hashes.",
    () => "Firefox did not start. On Debian, install firefox-esr, or set FIREFOX_PATH.",
  );
  try {
    return await Promise.race([posted, ended.then((why) => Promise.reject(new Error(why)))]);
  } finally {
    firefox.kill();
    await ended;
    server.close().closeAllConnections();
  }
}
