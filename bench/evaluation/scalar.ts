import { happens, thresholdOf } from "../../src/model/draws/planes.ts";
import { PURPOSES, Threefry } from "../../src/model/draws/threefry.ts";
import { type Network, type Sample, valueAt } from "../../src/model/mod.ts";

/**
 * Reach with no plan, by a breadth-first search of each scenario in plain TypeScript, for a dense
 * cascade with one disbelief on every arc. To be a fair peer, it works in typed arrays, allocates
 * nothing between scenarios, and draws an arc only if its head is not yet reached.
 */
export function scalarReach(network: Network, sample: Sample): Int32Array {
  const { disbelief, weight, sources } = network;
  const random = new Threefry(sample.randomSeed, sample.stream, PURPOSES.disbelief);
  const threshold = thresholdOf(valueAt(disbelief, 0));
  const seen = new Uint8Array(weight.length);
  const queue = new Int32Array(weight.length);
  queue.set(sources);
  return new Int32Array(sample.count).map((_, k) =>
    search(network, threshold, random, sample.first + k, seen, queue)
  );
}

function search(
  { offsets, heads, weight, sources }: Network,
  threshold: number,
  random: Threefry,
  scenario: number,
  seen: Uint8Array,
  queue: Int32Array,
): number {
  seen.fill(0);
  for (let i = 0; i < sources.length; i++) seen[sources[i]] = 1;
  let reach = 0;
  for (let front = 0, back = sources.length; front < back; front++) {
    const node = queue[front];
    reach += weight[node];
    for (let arc = offsets[node], end = offsets[node + 1]; arc < end; arc++) {
      const head = heads[arc];
      if (seen[head] || happens(random, arc, scenario, threshold)) continue;
      seen[head] = 1;
      queue[back++] = head;
    }
  }
  return reach;
}
