import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { createNetwork, expectAgreement } from "../support/network.js";
import { rooms } from "../support/rooms.js";

beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date"] }));
afterEach(() => void vi.useRealTimers());

test("8 clients, with delay, jitter, drops and late joins, agree for 10,000 ticks, and each event counts once", async () => {
  const network = createNetwork(rooms.game);
  const { server, clients, random, run } = network;
  const [sent, applied] = [[], []];
  server.on("say", (text) => applied.push(text));
  await run(10_000, (tick) => {
    if (tick % 500 === 0 && clients.length < 8) {
      const client = network.addClient({ delay: 250 - 30 * clients.length, jitter: 0.6 });
      client.heard = [];
      client.store.on("said", (text) => client.heard.push(text));
    }
    clients.forEach((client, index) => {
      if (random() < 0.03) client.store.notify("say", sent[sent.push(`${index}-${tick}`) - 1]);
      if (random() < 0.001) {
        client.isReachable = false;
        client.cut?.();
      } else if (random() < 0.02) {
        client.isReachable = true;
      }
    });
  });
  for (const client of clients) client.isReachable = true;
  await run(200);
  await expectAgreement(network);

  // A hash that differed, at any of the comparisons along the way, would have been reported.
  expect([...network.errors, ...clients.flatMap((client) => client.errors)]).toEqual([]);
  expect(sent.length).toBeGreaterThan(1500);
  clients.forEach(({ heard, connection }, index) => {
    const own = (texts) => texts.filter((text) => text.startsWith(`${index}-`));
    expect([own(applied), own(heard)]).toEqual([own(sent), own(sent)]);
    expect([new Set(heard).size, connection.state, connection.rollbacks > 100]).toEqual([
      heard.length,
      "online",
      true,
    ]);
  });
}, 120_000);
