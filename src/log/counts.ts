import { InputError } from "../common/mod.ts";
import type { Graph } from "../graph/mod.ts";

/**
 * Each arc's disbelief, from a column that counts the shares along it.
 *
 * Such a network does not say how many stories a user u shared. It was at least as many as any one
 * reader took from u, and about as many as u took from others, so n(u) is the larger of those. An
 * arc out of u with the count c is then believed with chance c / (n(u) + 1). The 1 keeps a single
 * share from being a certainty. O(arcs).
 *
 * ```ts
 * import { graphFromArcs } from "../graph/mod.ts";
 * const graph = graphFromArcs([["a", "b"], ["a", "c"]]);
 * disbeliefFromCounts({ ...graph, columns: { n: Float64Array.of(3, 1) } }, "n"); // 0.25, 0.75
 * ```
 */
export function disbeliefFromCounts(graph: Graph, column: string): Float64Array {
  if (!Object.hasOwn(graph.columns, column)) {
    throw new InputError(`The graph has no column "${column}" to take counts of shares from.`);
  }
  const { offsets, heads, columns: { [column]: counts } } = graph;
  const taken = new Float64Array(graph.users.length);
  heads.forEach((head, arc) => taken[head] += counts[arc]);
  const disbelief = new Float64Array(heads.length);
  taken.forEach((stories, user) => {
    const [first, end] = [offsets[user], offsets[user + 1]];
    for (let arc = first; arc < end; arc++) stories = Math.max(stories, counts[arc]);
    for (let arc = first; arc < end; arc++) disbelief[arc] = 1 - counts[arc] / (stories + 1);
  });
  return disbelief;
}
