/** Breadth-first search, along the arcs that pass a test. O(nodes + arcs). @module */
import { groupBy } from "../common/mod.ts";
import { type Adjacency, tailsOf } from "../graph/mod.ts";

type ArcTest = (tail: number, arc: number) => boolean;

/** The fewest arcs from any of `starts` to each node, or −1 if there is no way. */
export function depthsFrom(
  { offsets, heads }: Adjacency,
  starts: Iterable<number>,
  passes: ArcTest,
): Int32Array {
  const depths = new Int32Array(offsets.length - 1).fill(-1), queue = new Int32Array(depths.length);
  let end = 0;
  for (const node of starts) if (depths[node] < 0) depths[queue[end++] = node] = 0;
  for (let front = 0; front < end; front++) {
    const tail = queue[front];
    for (let arc = offsets[tail]; arc < offsets[tail + 1]; arc++) {
      const head = heads[arc];
      if (depths[head] < 0 && passes(tail, arc)) depths[queue[end++] = head] = depths[tail] + 1;
    }
  }
  return depths;
}

/** The fewest arcs from each node to one that holds a target, or −1 if there is no way. */
export function depthsToTargets(
  network: Adjacency & { readonly weight: Int32Array },
  passes: ArcTest,
): Int32Array {
  const { heads, weight } = network, tails = tailsOf(network);
  const { offsets, places: arcs } = groupBy(heads, weight.length);
  const reversed = { offsets, heads: arcs.map((arc) => tails[arc]) };
  const targets = weight.map((_, node) => node).filter((node) => weight[node] > 0);
  return depthsFrom(reversed, targets, (_, at) => passes(reversed.heads[at], arcs[at]));
}
