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

/** Flags that spare the tests work that no page can see. Benchmarks run without them. */
export async function leanFlags() {
  // Only the last --disable-features counts, so ours has to repeat Playwright's.
  const browser = await launch();
  const session = await browser.newBrowserCDPSession();
  const { commandLine } = await session.send("SystemInfo.getInfo");
  await browser.close();
  const [theirs] = /--disable-features=\S+/.exec(commandLine);
  return [
    // Each test has a window of its own, for which Chromium would start processes that go unused.
    `${theirs},WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess`,
    // WebGL needs the emulated GPU, but the rest of a page is drawn faster without it.
    "--disable-gpu-compositing",
    "--disable-gpu-rasterization",
  ];
}
