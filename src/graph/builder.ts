import type { Graph } from "./graph.ts";
import { canonicalOrder } from "./order.ts";

/** How rows become arcs. */
export interface Orientation {
  /** False makes each row two arcs, one each way. @default true */
  readonly directed?: boolean;
  /** Turns every arc round, for lists of who follows whom. @default false */
  readonly reverse?: boolean;
}

/** Rows in any order, with repeats and self-loops. `from` and `to` hold places in `users`. */
export interface NumberedArcs {
  /** Distinct ids, in any order. */
  readonly users: readonly string[];
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** Each row's value in each column. */
  readonly columns?: Readonly<Record<string, Float64Array>>;
  /** The columns whose repeats are added up. The others take their mean. */
  readonly summed?: readonly string[];
  /** In a mixed network, 1 for the rows that go both ways. */
  readonly mutual?: Uint8Array;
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

/** Arcs bucketed by one end: `others` holds their other end, `rows` the row they came from. */
interface Buckets {
  readonly offsets: Int32Array;
  readonly others: Int32Array;
  readonly rows?: Int32Array;
}

/**
 * The canonical graph of some rows. Self-loops and repeats are dropped, but their users stay.
 * Two counting sorts, by head and then by tail. O(rows + the ids' characters).
 */
export function buildGraph(arcs: NumberedArcs, orientation: Orientation = {}): Built {
  const { directed = true, reverse = false } = orientation;
  const order = canonicalOrder(arcs.users);
  const { byHead, selfLoops } = bucketByHead(
    reverse ? { ...arcs, from: arcs.to, to: arcs.from } : arcs,
    order,
    directed,
  );
  const sorted = bucketByTail(byHead, order);
  const { offsets, heads, starts } = dropRepeats(sorted);
  const merged = Object.entries(arcs.columns ?? {})
    .map(([name, values]) => ({
      name,
      ...mergeColumn(values, sorted.rows!, starts!, arcs.summed?.includes(name)),
    }));
  const columns = Object.fromEntries(merged.map(({ name, means }) => [name, means]));
  const users: string[] = new Array(order.length);
  order.forEach((place, user) => users[user] = arcs.users[place]);
  return {
    graph: { users, offsets, heads, columns },
    selfLoops,
    repeats: (sorted.others.length - heads.length) / (directed ? 1 : 2),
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

/** Buckets and their contents keep the caller's numbers; only the second sort renumbers. */
function bucketByHead(arcs: NumberedArcs, order: Int32Array, directed: boolean) {
  const { from, to, mutual } = arcs;
  const offsets = new Int32Array(order.length + 1);
  let selfLoops = 0;
  for (let row = 0; row < from.length; row++) {
    if (from[row] === to[row]) selfLoops++;
    else {
      offsets[to[row]]++;
      if (!directed || mutual?.[row]) offsets[from[row]]++;
    }
  }
  for (let user = 0; user < order.length; user++) offsets[user + 1] += offsets[user];
  const others = new Int32Array(offsets[order.length]);
  const rows = Object.keys(arcs.columns ?? {}).length ? new Int32Array(others.length) : undefined;
  for (let row = 0; row < from.length; row++) {
    const tail = from[row], head = to[row];
    if (tail === head) continue;
    others[--offsets[head]] = tail;
    if (rows) rows[offsets[head]] = row;
    if (directed && !mutual?.[row]) continue;
    others[--offsets[tail]] = head;
    if (rows) rows[offsets[tail]] = row;
  }
  return { byHead: { offsets, others, rows }, selfLoops };
}

/** Visits heads in canonical order, so each tail's bucket comes out sorted. */
function bucketByTail(byHead: Buckets, order: Int32Array): Buckets {
  const next = new Int32Array(order.length);
  for (let i = 0; i < byHead.others.length; i++) next[byHead.others[i]]++;
  const offsets = new Int32Array(order.length + 1);
  for (let user = 0; user < order.length; user++) {
    offsets[user + 1] = offsets[user] + next[order[user]];
    next[order[user]] = offsets[user];
  }
  const others = new Int32Array(byHead.others.length);
  const rows = byHead.rows && new Int32Array(others.length);
  for (let head = 0; head < order.length; head++) {
    const end = byHead.offsets[order[head] + 1];
    for (let i = byHead.offsets[order[head]]; i < end; i++) {
      const at = next[byHead.others[i]]++;
      others[at] = head;
      if (rows) rows[at] = byHead.rows![i];
    }
  }
  return { offsets, others, rows };
}

/** Compacts in place. Arc a came from the entries `starts[a]` up to `starts[a + 1]`. */
function dropRepeats({ offsets, others, rows }: Buckets) {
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
