// A slow line in front of a site. DevTools' own throttle would add work to the page's thread.
import { once } from "node:events";
import { createServer, request } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";

/**
 * Serves a site through a line whose bandwidth all its requests share. Each answer waits for one round trip.
 * @param {string} site
 * @param {{bitsPerSecond: number, roundTrip: number}} line the round trip in milliseconds
 */
export async function throughLine(site, { bitsPerSecond, roundTrip }) {
  const PACKET = 4096;
  let freeAt = 0;
  const server = createServer(({ url, headers }, response) => {
    const due = sleep(roundTrip);
    request(new URL(url ?? "", site), { headers }, async (answer) => {
      const body = Buffer.concat(await answer.toArray());
      await due;
      response.writeHead(answer.statusCode ?? 500, answer.headers);
      for (let at = 0; at < body.length && !response.destroyed; at += PACKET) {
        const packet = body.subarray(at, at + PACKET);
        // A timer may be a millisecond or two late, which the line must not count as idle time.
        freeAt = Math.max(freeAt, performance.now() - 3) + (8000 * packet.length) / bitsPerSecond;
        if (freeAt > performance.now()) await sleep(freeAt - performance.now());
        response.write(packet);
      }
      response.end();
    }).end();
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${port}/`, close: () => server.close().closeAllConnections() };
}
