// Takes the gallery's pictures: npm run previews
import { launch } from "./support/chromium.js";
import { serve } from "./support/serve.js";
import { ROOT } from "../support/root.js";

const POSES = {
  async quest(page) {
    await page.keyboard.press("Space");
    await page.waitForFunction(() => window.game.store.getEntity("menu")?.title === "Keeper");
  },
  async bricks(page) {
    await page.keyboard.press("Space");
    await page.waitForFunction(() => window.game.store.getEntity("board").score > 0);
    await page.waitForTimeout(350);
  },
  async arena(page) {
    await page.keyboard.down("Space");
    await page.waitForFunction(() => window.game.store.getEntity("tally").score >= 130, null, {
      timeout: 120_000,
    });
    await page.waitForTimeout(200);
    await page.evaluate(() => window.game.loop.pause());
  },
  async duel(page) {
    await page.keyboard.down("Space");
    await page.keyboard.press("w", { delay: 500 });
    await page.waitForFunction(
      () => window.game.store.getApi().query({ type: "blast" })[0]?.life < 0.3,
      null,
      { timeout: 90_000 },
    );
    await page.evaluate(() => window.game.loop.pause());
  },
  async platformer(page) {
    await page.keyboard.press("Space");
    await page.keyboard.down("ArrowRight");
    await page.waitForFunction(() => window.game.store.getEntity("hero")?.x > 83);
    await page.keyboard.down("Space");
    await page.waitForFunction(
      () =>
        window.game.store.getEntity("hero").vy < -33 &&
        window.game.store.getEntity("hero").y < 113 &&
        (window.game.loop.pause(), true),
    );
  },
  tumble: (page) =>
    page.waitForFunction(() => window.game?.store?.tick > 156 && (window.game.loop.pause(), true)),
  sandbox: (page) => page.waitForTimeout(4000),
  async playground(page) {
    await page.locator("#examples").selectOption("particles");
    await page.waitForTimeout(9000);
  },
  manual: (page) =>
    page
      .getByRole("navigation")
      .getByText("Your first game")
      .click()
      .then(() => page.waitForTimeout(2000)),
  benchmark: (page) => page.waitForTimeout(12_000),
};

const [server, browser] = await Promise.all([serve(), launch()]);
for (const [name, pose] of Object.entries(POSES)) {
  if (process.argv[2] && process.argv[2] !== name) continue;
  const page = await browser.newPage({
    viewport: { width: 1280, height: name === "benchmark" ? 846 : name === "duel" ? 960 : 890 },
    deviceScaleFactor: 0.625,
  });
  await page.goto(`${server.url}games/${name}/`);
  await page.waitForTimeout(2500);
  await pose(page);
  const clip = { x: 0, y: 46, width: 1280, height: 800 };
  await page.screenshot({ path: `${ROOT}public/previews/${name}.jpg`, quality: 82, clip });
  await page.close();
}
await Promise.all([browser.close(), server.close()]);
