// A room and its clients with no sockets, on Vitest's fake timers.
import { createStore } from "escapement";
import { expect, onTestFinished, vi } from "vitest";
import { nextFloat, seedGenerator } from "../../engine/math/generator.ts";
import { createMultiplayer } from "../../engine/multiplayer/middleware.ts";
import { Authority } from "../../engine/server/room/authority.ts";
import { admitClient } from "../../engine/server/room/gate.ts";

export function createNetwork(definition, { seed = 1, storage } = {}) {
  const state = seedGenerator(seed);
  const random = () => nextFloat(state);
  // Clients draw the jitter of their retries from this.
  const jitter = seedGenerator(seed);
  const spy = vi.spyOn(Math, "random").mockImplementation(() => nextFloat(jitter));
  onTestFinished(() => spy.mockRestore());
  const [errors, clients] = [[], []];
  const context = { storage, report: (error) => errors.push(error.message), onClosed() {} };
  let authority = new Authority(definition, context);

  /** A crash: the room comes back as it was last stored. Returns its new store. */
  function restart() {
    authority.stop();
    for (const client of clients) client.cut();
    authority = new Authority(definition, context);
    return authority.store;
  }

  /** One direction of a connection: late by a varying time, and always in order. */
  function wire(client, isUp) {
    let free = 0;
    return (deliver) => {
      free = Math.max(
        free,
        client.stallUntil,
        Date.now() + (client.delay * (1 - client.jitter * random())) / 2,
      );
      setTimeout(() => isUp() && deliver(), free - Date.now());
    };
  }

  function addClient({ delay = 0, jitter = 0, game = definition.game, ...options } = {}) {
    const client = { delay, jitter, errors: [], isReachable: true, isHidden: false, sent: [] };
    async function connect(hello, { message, closed }) {
      if (!client.isReachable) throw new Error("offline");
      let isUp = true;
      const [up, down] = [wire(client, () => isUp), wire(client, () => isUp)];
      client.stallUntil = 0;
      const seat = {
        ...(await admitClient(definition, hello)),
        send: (text) => down(() => message(text)),
        close: () => cut(),
      };
      // What is on the wire is lost, and the server notices later than the client.
      const cut = () =>
        isUp && ((isUp = false), closed(), setTimeout(() => authority.leave(seat), 300));
      client.cut = cut;
      authority.join(seat);
      return {
        send: (text) => (client.sent.push(text), up(() => authority.receive(seat, text))),
        close: cut,
      };
    }
    const middleware = createMultiplayer({ reconnectionDelay: 200, ...options }, () => connect);
    client.connection = middleware.connection;
    client.store = createStore({
      ...game,
      middlewares: [middleware],
      onError: (error) => client.errors.push(error.message),
    });
    clients.push(client);
    return client;
  }

  async function run(ticks, beforeTick = () => {}) {
    for (let i = 0; i < ticks; i++) {
      beforeTick(i);
      if (authority.dt) {
        authority.tick();
        for (const client of clients) if (!client.isHidden) client.store.update(1 / 60);
      }
      await vi.advanceTimersByTimeAsync(i % 3 === 0 ? 16 : 17);
    }
  }

  return { authority, server: authority.store, errors, clients, addClient, run, restart, random };
}

/** Compares each client's latest run of each tick with the server's. */
export async function expectAgreement({ server, clients, run }) {
  const hashes = [server, ...clients.map((client) => client.store)].map(() => new Map());
  await run(150, () =>
    [server, ...clients.map((client) => client.store)].forEach((store, i) =>
      hashes[i].set(store.tick, store.hash()),
    ),
  );
  const [expected, ...others] = hashes;
  const tick = [...expected.keys()].findLast((each) => others.every((own) => own.has(each)));
  expect(others.map((own) => own.get(tick))).toEqual(
    others.map(() => expected.get(tick) ?? "no common tick"),
  );
}
