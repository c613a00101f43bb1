import type { Adjacency, Partition } from "../graph.ts";
import { undirected } from "./undirected.ts";

/**
 * Newman's modularity on the undirected simple graph: the fraction of edges inside communities, less
 * the fraction expected from the degrees alone. 0 for a graph with no arcs. O(arcs).
 */
export function modularity(
  graph: Adjacency,
  { communityOf, sizes }: Omit<Partition, "labels">,
): number {
  const { offsets, heads } = undirected(graph);
  if (heads.length === 0) return 0;
  const degrees = new Float64Array(sizes.length);
  let inside = 0;
  communityOf.forEach((community, user) => {
    degrees[community] += offsets[user + 1] - offsets[user];
    for (let arc = offsets[user]; arc < offsets[user + 1]; arc++) {
      if (communityOf[heads[arc]] === community) inside++;
    }
  });
  const expected = degrees.reduce((sum, degree) => sum + degree * degree, 0) / heads.length;
  return (inside - expected) / heads.length;
}
