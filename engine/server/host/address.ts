import type { IncomingMessage } from "node:http";
import { BlockList, isIP } from "node:net";

const PRIVATE = [
  "127.0.0.0/8",
  "10.0.0.0/8",
  "172.16.0.0/12",
  "192.168.0.0/16",
  "::1/128",
  "fc00::/7",
];

/**
 * Returns the function that tells one client from another. A request from a private network is taken to come through a
 * proxy, and the last address in its `X-Forwarded-For` counts. Without that header it has none, unless `countsPrivate`.
 */
export function addressReader(
  countsPrivate: boolean,
): (request: IncomingMessage) => string | undefined {
  const familyOf = (address: string) => (isIP(address) === 6 ? "ipv6" : "ipv4");
  const networks = new BlockList();
  for (const [network, bits] of PRIVATE.map((each) => each.split("/"))) {
    networks.addSubnet(network, Number(bits), familyOf(network));
  }
  return ({ socket: { remoteAddress: peer }, headers }) => {
    if (peer === undefined || !networks.check(peer, familyOf(peer))) return peer;
    const forwarded = String(headers["x-forwarded-for"]).split(",").at(-1)!.trim();
    if (isIP(forwarded)) return forwarded;
    return countsPrivate ? peer : undefined;
  };
}
