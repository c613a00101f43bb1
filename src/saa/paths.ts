/** The likeliest path of news to each node, by Dijkstra's algorithm. @module */
import { Heap } from "../graph/mod.ts";
import type { PlannedNetwork } from "../model/mod.ts";

/** A node is *familiar* if news reaches it in so many of a sample's scenarios, on average. */
export const FAMILIAR_SCENARIOS = 10;
/** The arcs that the search may look at from familiar nodes, and from the others. */
const MOST_FAMILIAR_ARCS = 2 ** 24, MOST_OTHER_ARCS = 2 ** 19;
/** While so many nodes wait their turn, only familiar ones join them. */
const MOST_WAITING = 2 ** 17;

/** Each array but `beyond` is by node. */
export interface Paths {
  /** The chance of the likeliest path, and its last arc, which is −1 at a start. */
  readonly chance: Float64Array;
  readonly via: Int32Array;
  /** 1 for the familiar nodes. */
  readonly familiar: Uint8Array;
  /** About the chance of starting the news or hearing it: from a familiar node, and from any. */
  readonly fromFamiliar: Float64Array;
  readonly fromAny: Float64Array;
  /** The other nodes that the search got to. */
  readonly beyond: readonly number[];
}

/**
 * Undefined if the familiar nodes have too many arcs to search.
 *
 * @param known A chance that each node is known to have at least, as many paths may lead to it.
 */
export function likeliestPaths(
  planned: PlannedNetwork,
  scenarios: number,
  known?: Float64Array,
): Paths | undefined {
  const { offsets, heads, sources, weight: { length } } = planned.network;
  const threshold = Math.min(1, FAMILIAR_SCENARIOS / scenarios);
  const [chance, fromFamiliar, fromAny] = [0, 1, 2].map(() => new Float64Array(length));
  const [familiar, done] = [0, 1].map(() => new Uint8Array(length));
  const via = new Int32Array(length), beyond: number[] = [], heap = new Heap();
  const offer = (node: number, arc: number, offered: number, isFamiliar: number) => {
    fromFamiliar[node] += isFamiliar * offered;
    fromAny[node] += offered;
    if (done[node] || offered <= chance[node]) return;
    [chance[node], via[node]] = [offered, arc];
    const best = Math.max(offered, known?.[node] ?? 0);
    if (best >= threshold || heap.size < MOST_WAITING) heap.push(node, best);
  };
  sources.forEach((source, place) => offer(source, -1, planned.startChanceAt(place), 1));
  for (const searched = [0, 0]; heap.size > 0;) {
    const best = heap.firstKey, node = heap.pop();
    if (done[node]) continue;
    [done[node], chance[node], familiar[node]] = [1, best, Number(best >= threshold)];
    searched[familiar[node]] += 1 + offsets[node + 1] - offsets[node];
    if (searched[1] > MOST_FAMILIAR_ARCS) return undefined;
    if (searched[0] > MOST_OTHER_ARCS) break;
    if (!familiar[node]) beyond.push(node);
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
      if (familiar[heads[arc]]) continue;
      offer(heads[arc], arc, best * planned.carries(node, arc), familiar[node]);
    }
  }
  return { chance, via, familiar, fromFamiliar, fromAny, beyond };
}
