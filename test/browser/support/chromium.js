import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
];

export async function findBrowser({ CHROME_PATH, PATH = "" } = process.env) {
  if (CHROME_PATH) {
    if (existsSync(CHROME_PATH)) return CHROME_PATH;
    throw new Error(`CHROME_PATH is "${CHROME_PATH}", and there is no such file.`);
  }
  const onPath = PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const found = [...onPath, ...PLACES].find((path) => existsSync(path));
  if (found) return found;
  if (process.platform === "linux")
    return (await import("@sparticuz/chromium")).default.executablePath();
  throw new Error("The browser tests need Chrome or Chromium. Install one, or set CHROME_PATH.");
}

export async function launch(flags = []) {
  const executablePath = await findBrowser();
  const args = [
    "--enable-unsafe-swiftshader",
    "--use-angle=swiftshader",
    "--disable-quic",
    ...flags,
  ];
  try {
    return await chromium.launch({ executablePath, args });
  } catch (cause) {
    const fix = "Install Chrome or Chromium, or set CHROME_PATH.";
    throw new Error(`The browser at ${executablePath} did not start. ${fix}`, { cause });
  }
}
