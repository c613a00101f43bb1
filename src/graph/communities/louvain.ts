import { UndirectedGraph } from "graphology";
import louvainModule from "graphology-communities-louvain";
import { seededRandom } from "../generate/mod.ts";
import type { Adjacency } from "../graph.ts";

// The package is CommonJS, but its types declare a default export.
const louvain = louvainModule as unknown as typeof louvainModule.default;

/** Each node's group under graphology's Louvain method. `edges` has every arc both ways. */
export function louvainGroups({ offsets, heads }: Adjacency, randomSeed: number): Int32Array {
  const nodes = offsets.length - 1;
  const graph = new UndirectedGraph();
  for (let node = 0; node < nodes; node++) graph.addNode(node);
  for (let node = 0; node < nodes; node++) {
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
      if (node < heads[arc]) graph.addEdgeWithKey(arc, node, heads[arc]);
    }
  }
  const groups = louvain(graph, { getEdgeWeight: null, rng: seededRandom(randomSeed) });
  return Int32Array.from({ length: nodes }, (_, node) => groups[node]);
}
