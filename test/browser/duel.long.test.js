import { expect, test } from "vitest";
import { fromSource, openGame, usePages } from "./support/pages.js";

const open = usePages();
const SMALL = { viewport: { width: 520, height: 520 } };
const ships = (page) => page.evaluate(() => game.store.getApi().query({ type: "ship" }));
const players = (page) => async () =>
  (await ships(page)).map(({ player }) => (player === "the bot" ? "bot" : "human"));

test("two pages play through the server that npm start brings up, also with added delay", async () => {
  const first = await openGame(open, fromSource("games/duel/"), SMALL);
  await expect.poll(players(first)).toEqual(["human", "bot"]);
  const second = await openGame(open, await first.getByLabel("Link to share").inputValue(), SMALL);
  await expect.poll(players(first)).toEqual(["human", "human"]);
  await expect.poll(() => second.textContent("#connection")).toContain("You are Red");
  const warnings = [];
  for (const page of [first, second])
    page.on("console", (line) => line.text().includes("differs") && warnings.push(line.text()));

  await first.getByLabel("Added delay").fill("150");
  await first.getByLabel("Added delay").blur();
  await expect.poll(() => first.evaluate(() => game.connection.delay)).toBeGreaterThanOrEqual(148);
  for (const page of [first, second]) await page.keyboard.down("w");
  await expect.poll(async () => (await ships(second)).every(({ y }) => y < 70)).toBe(true);
  await first.keyboard.down("Space");
  for (const page of [first, second])
    await expect.poll(async () => (await page.entity("match")).scores[0]).toBeGreaterThan(0);
  expect(warnings).toEqual([]);

  await second.close();
  await expect.poll(players(first)).toEqual(["human", "bot"]);
});

test("two pages that look for a match meet, and a reload keeps the seat", async () => {
  const pages = [
    await openGame(open, fromSource("games/duel/"), SMALL),
    await openGame(open, fromSource("games/duel/?match"), SMALL),
  ];
  await pages[0].getByRole("button", { name: "Find a match" }).click();
  await expect.poll(players(pages[1])).toEqual(["human", "human"]);
  const seats = async (page) => (await ships(page)).map(({ id }) => id);
  const before = await seats(pages[1]);
  await pages[0].reload();
  await pages[0].waitForFunction(() => window.game?.connection?.state === "online");
  expect(before).toContain(`ship:${await pages[0].evaluate(() => game.connection.player)}`);
  expect(await seats(pages[1])).toEqual(before);
});

test("a win that has been confirmed raises the banner", async () => {
  const page = await openGame(open, fromSource("games/duel/"), SMALL);
  await expect.poll(players(page)).toEqual(["human", "bot"]);
  const winner = async () => (await page.entity("banner")).winner;
  expect(await winner()).toBe(-1);
  // A room takes no "scored" from a client. One that has left confirms its own events.
  await page.evaluate(() => {
    game.connection.stop();
    for (let i = 0; i < 5; i++) game.store.notify("scored", 0);
  });
  await expect.poll(winner).toBe(0);
});
