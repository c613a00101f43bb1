/** The nodes of a large graph that show what some plans do. @module */
import { type Adjacency, findArc } from "../graph/mod.ts";

/** A plan's sources, and its actions from the most valuable down, each as its one or two nodes. */
export interface RankedPlan {
  readonly sources: readonly number[];
  readonly actions: readonly (readonly number[])[];
}

/** How many arcs the search for paths from the sources may look at, for each node of the limit. */
const SEARCH_ARCS = 2000;

/** The first of every list, then the second of every list, and so on. */
function* inTurn<T>(lists: readonly ArrayLike<T>[]): Generator<T> {
  for (let rank = 0; lists.length > 0; rank++) {
    lists = lists.filter((list) => rank < list.length);
    for (const list of lists) yield list[rank];
  }
}

function outOf({ offsets, heads }: Adjacency, node: number): Int32Array {
  return heads.subarray(offsets[node], offsets[node + 1]);
}

/** A breadth-first tree from the sources, as each node's parent, until `work` arcs are spent. */
function searchTree(
  graph: Adjacency,
  sources: readonly number[],
  wanted: Set<number>,
  work: number,
) {
  const parents = new Map<number, number>(sources.map((source) => [source, -1]));
  for (const source of sources) wanted.delete(source);
  for (const node of parents.keys()) {
    for (const head of outOf(graph, node)) {
      if (wanted.size === 0 || work-- === 0) return parents;
      if (!parents.has(head)) parents.set(head, node);
      wanted.delete(head);
    }
  }
  return parents;
}

/**
 * At most `limit` nodes, in rising order: all of a small graph. Of a larger one, the ends of each
 * plan's most valuable actions, then sources, then the paths that join the two, then the nodes
 * that the actions shield. The work depends on the limit and the plans, not on the graph's size.
 */
export function neighbourhood(
  graph: Adjacency,
  plans: readonly RankedPlan[],
  limit: number,
): number[] {
  const total = graph.offsets.length - 1;
  if (total <= limit) return Array.from({ length: total }, (_, node) => node);
  const chosen = new Set<number>();
  const fill = (fraction: number, groups: Iterable<readonly number[] | number>) => {
    for (const group of groups) {
      const fresh = [group].flat().filter((node) => !chosen.has(node));
      if (chosen.size + fresh.length > fraction * limit) return;
      for (const node of fresh) chosen.add(node);
    }
  };
  const actions = inTurn(plans.map((plan) => plan.actions.slice(0, limit)));
  fill(0.6, actions);
  const ends = [...chosen];
  const { sources } = plans[0];
  fill(chosen.size / limit + 0.2, inTurn(plans.map((plan) => plan.sources.slice(0, limit))));

  const parents = searchTree(graph, sources, new Set(ends), SEARCH_ARCS * limit);
  const pathTo = (node = -1): number[] => node < 0 ? [] : [node, ...pathTo(parents.get(node))];
  fill(0.9, ends.map((end) => pathTo(end)).filter((path) => path.length < limit / 4));

  const isSource = new Set(sources);
  const shielded = ends.filter((node) => !isSource.has(node));
  for (const around of [shielded, [...chosen]]) {
    fill(1, inTurn(around.map((node) => outOf(graph, node).subarray(0, limit))));
  }
  return [...chosen].sort((a, b) => a - b);
}

/**
 * The pairs among `nodes` that an arc joins, as places in `nodes`. If there are more than `most`,
 * each node keeps about as many as any other. O(nodes² × log degree).
 */
export function edgesAmong(
  graph: Adjacency,
  nodes: readonly number[],
  most: number,
): [number, number][] {
  const around = nodes.map((): [number, number][] => []);
  for (let a = 0; a < nodes.length; a++) {
    for (let b = a + 1; b < nodes.length; b++) {
      if (findArc(graph, nodes[a], nodes[b]) < 0 && findArc(graph, nodes[b], nodes[a]) < 0) {
        continue;
      }
      const edge: [number, number] = [a, b];
      around[a].push(edge);
      around[b].push(edge);
    }
  }
  return [...new Set(inTurn(around))].slice(0, most);
}
