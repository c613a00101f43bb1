/** What lies between a function and S3: names, addresses and sockets, all on loopback. */
import { existsSync } from "node:fs";

/** Debian's `libnss-wrapper`, which gives one process a hosts file and a passwd file of its own. */
export const NSS_WRAPPER = ["/usr/lib/x86_64-linux-gnu", "/usr/lib64", "/usr/lib"]
  .map((folder) => `${folder}/libnss_wrapper.so`).find(existsSync);
if (!NSS_WRAPPER) console.warn("Skipping some tests. To run them: apt install libnss-wrapper");

/** Passes connections on to a loopback endpoint, once `open` is called. */
export class Relay implements Disposable {
  readonly port: number;
  /** How many of the connections that were lost have been written to. */
  wasted = 0;
  readonly #listener: Deno.TcpListener;
  readonly #fates = new Map<Deno.Conn, "reset" | "silent" | undefined>();

  constructor(readonly endpoint: string, options: Partial<Deno.TcpListenOptions> = {}) {
    this.#listener = Deno.listen({ hostname: "127.0.0.1", port: 0, ...options });
    this.port = this.#listener.addr.port;
  }

  async open() {
    for await (const client of this.#listener) this.#pass(client).catch(() => {});
  }

  /** Loses every connection without a word, as Lambda does. Returns how many there were. */
  lose(fate: "reset" | "silent"): number {
    for (const client of this.#fates.keys()) this.#fates.set(client, fate);
    this.wasted = 0;
    return this.#fates.size;
  }

  async #pass(client: Deno.Conn) {
    this.#fates.set(client, undefined);
    const port = Number(new URL(this.endpoint).port);
    const upstream = await Deno.connect({ hostname: "127.0.0.1", port });
    const transform = (bytes: Uint8Array, onward: TransformStreamDefaultController) => {
      const fate = this.#fates.get(client);
      if (!fate) return onward.enqueue(bytes);
      this.wasted++;
      if (fate === "reset") client.close();
    };
    await Promise.allSettled([
      client.readable.pipeThrough(new TransformStream({ transform })).pipeTo(upstream.writable),
      upstream.readable.pipeTo(client.writable),
    ]);
    this.#fates.delete(client);
  }

  [Symbol.dispose]() {
    this.#listener.close();
    for (const client of this.#fates.keys()) client[Symbol.dispose]();
  }
}

/** A relay whose queue is full, so that a connection to it hangs until a second after it opens. */
export async function congestedRelay(endpoint: string, hostname: string, port = 0) {
  const relay = new Relay(endpoint, { hostname, port, tcpBacklog: 1 });
  for (let queued = 0; queued < 2; queued++) {
    (await Deno.connect({ hostname, port: relay.port })).close();
  }
  return relay;
}
