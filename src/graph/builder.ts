import type { Graph, NumberedArcs } from "./graph.ts";
import { canonicalOrder } from "./order.ts";
import { sortArcs, type SortedArcs } from "./sort_arcs.ts";

/** How rows become arcs. */
export interface Orientation {
  /** False makes each row two arcs, one each way. @default true */
  readonly directed?: boolean;
  /** Turns every arc round, for lists of who follows whom. @default false */
  readonly reverse?: boolean;
}

/** A graph, and what was left out of it. */
export interface Built {
  readonly graph: Graph;
  readonly selfLoops: number;
  /** Arcs given again; in an undirected network, edges given again. */
  readonly repeats: number;
  /** For each column, the number of arcs whose repeats disagreed, and which took their mean. */
  readonly averaged: Readonly<Record<string, number>>;
}

/**
 * The canonical graph of some rows. Self-loops and repeats are dropped, but their users stay.
 * O(rows × log of the largest degree + the ids' characters).
 */
export function buildGraph(arcs: NumberedArcs, orientation: Orientation = {}): Built {
  const { directed = true, reverse = false } = orientation;
  const order = canonicalOrder(arcs.users);
  const turned = reverse ? { ...arcs, from: arcs.to, to: arcs.from } : arcs;
  const sorted = sortArcs(turned, order, directed);
  const { offsets, heads, starts } = dropRepeats(sorted);
  const merged = Object.entries(arcs.columns ?? {})
    .map(([name, values]) => ({
      name,
      ...mergeColumn(values, sorted.rows!, starts!, arcs.summed?.includes(name)),
    }));
  const columns = Object.fromEntries(merged.map(({ name, means }) => [name, means]));
  const users: string[] = new Array(order.length);
  for (let user = 0; user < order.length; user++) users[user] = arcs.users[order[user]];
  return {
    graph: { users, offsets, heads, columns },
    selfLoops: sorted.selfLoops,
    repeats: (sorted.heads.length - heads.length) / (directed ? 1 : 2),
    averaged: Object.fromEntries(merged.map(({ name, averaged }) => [name, averaged])),
  };
}

/**
 * The graph of some pairs of ids. `users` may add users that have no arc.
 *
 * ```ts
 * graphFromArcs([["a", "b"], ["b", "c"]], { directed: false }).heads.length; // 4
 * ```
 */
export function graphFromArcs(
  arcs: Iterable<readonly [string, string]>,
  options: Orientation & { readonly users?: Iterable<string> } = {},
): Graph {
  const places = new Map<string, number>();
  const place = (id: string) => places.get(id) ?? places.set(id, places.size).size - 1;
  for (const id of options.users ?? []) place(id);
  const pairs = [...arcs];
  const from = Int32Array.from(pairs, (pair) => place(pair[0]));
  const to = Int32Array.from(pairs, (pair) => place(pair[1]));
  return buildGraph({ users: [...places.keys()], from, to }, options).graph;
}

/** Compacts in place. Arc a came from the entries `starts[a]` up to `starts[a + 1]`. */
function dropRepeats({ offsets, heads: others, rows }: SortedArcs) {
  const starts = rows && new Int32Array(others.length + 1);
  let arcs = 0;
  for (let tail = 1, i = 0; tail < offsets.length; tail++) {
    for (let last = -1; i < offsets[tail]; i++) {
      if (others[i] === last) continue;
      if (starts) starts[arcs] = i;
      others[arcs++] = last = others[i];
    }
    offsets[tail] = arcs;
  }
  if (starts) starts[arcs] = others.length;
  const heads = arcs < others.length ? others.slice(0, arcs) : others;
  return { offsets, heads, starts: starts?.subarray(0, arcs + 1) };
}

/** Each arc's mean or total over its rows, summed in rising order so that row order cannot round it. */
function mergeColumn(values: Float64Array, rows: Int32Array, starts: Int32Array, isTotal = false) {
  const means = new Float64Array(starts.length - 1);
  let averaged = 0;
  for (let arc = 0; arc < means.length; arc++) {
    const start = starts[arc], end = starts[arc + 1];
    const first = values[rows[start]];
    let same = start + 1;
    while (same < end && values[rows[same]] === first) same++;
    means[arc] = first + 0; // −0 becomes 0
    if (isTotal ? end === start + 1 : same === end) continue;
    const given = Float64Array.from(rows.subarray(start, end), (row) => values[row]).sort();
    means[arc] = given.reduce((sum, value) => sum + value) / (isTotal ? 1 : given.length);
    if (!isTotal) averaged++;
  }
  return { means, averaged };
}
