import { once } from "node:events";
import { connect, createServer } from "node:net";
import { onTestFinished } from "vitest";

/** A way to a server of the test's own, which can be slow, or die without a word. `rate` is bytes a second toward the client. */
export async function startProxy(url, rate = Infinity) {
  const sockets = new Set();
  const dead = new Set();
  function pipe(from, to, limit) {
    sockets.add(from);
    from.on("error", () => {});
    from.on("close", () => dead.has(from) || to.end());
    from.on("data", (bytes) => {
      if (dead.has(from)) return;
      to.write(bytes);
      if (limit === Infinity) return;
      from.pause();
      setTimeout(() => from.resume(), (1000 * bytes.length) / limit);
    });
  }
  const server = createServer((client) => {
    const target = connect(new URL(url).port, "127.0.0.1");
    pipe(client, target, Infinity);
    pipe(target, client, rate);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return {
    url: `ws://127.0.0.1:${server.address().port}`,
    fallSilent: () => sockets.forEach((socket) => dead.add(socket)),
  };
}
