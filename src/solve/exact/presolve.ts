import { type Adjacency, tailsOf } from "../../graph/mod.ts";
import { type Instance, type Network, valueAt } from "../../model/mod.ts";
import { suspensionOf } from "./actions.ts";

/** The part of a network that can matter, under some plan and in some world. Nodes keep their numbers. */
export interface Presolved extends Adjacency {
  /** The network's number for each arc that is left. */
  readonly arcs: Int32Array;
  /** The nodes that are left, in rising order. */
  readonly nodes: readonly number[];
}

/** Keeps what can lie on news's way from a source to a target. O(worlds × (nodes + arcs)). */
export function presolve(worlds: readonly Instance[]): Presolved {
  const { heads, weight } = worlds[0], tails = tailsOf(worlds[0]);
  const keepsArc = new Uint8Array(heads.length), keepsNode = new Uint8Array(weight.length);
  for (const world of worlds) {
    const starts = startsOf(world);
    // An arc into a source that is sure to start matters only if that source can be silenced.
    const closed = new Set(
      starts.filter(({ node, chance }) =>
        chance === 1 && (world.suspension === "remove" || !suspensionOf(world, node, true))
      ).map(({ node }) => node),
    );
    const open = heads.map((_, arc) => arc)
      .filter((arc) => valueAt(world.disbelief, arc) < 1 && !closed.has(heads[arc]));
    const targets = [...weight.keys()].filter((node) => world.weight[node] > 0);
    const after = reachable(weight.length, starts.map(({ node }) => node), open, tails, heads);
    const before = reachable(weight.length, targets, open, heads, tails);
    for (const arc of open) keepsArc[arc] |= after[tails[arc]] & before[heads[arc]];
    for (const node of weight.keys()) keepsNode[node] |= after[node] & before[node];
  }
  const arcs = heads.map((_, arc) => arc).filter((arc) => keepsArc[arc]);
  const offsets = new Int32Array(weight.length + 1);
  for (const arc of arcs) offsets[tails[arc] + 1]++;
  for (let node = 0; node < weight.length; node++) offsets[node + 1] += offsets[node];
  const nodes = [...weight.keys()].filter((node) => keepsNode[node]);
  return { offsets, heads: arcs.map((arc) => heads[arc]), arcs, nodes };
}

/** A source, and its chance of starting the news. */
export interface Start {
  readonly node: number;
  readonly chance: number;
}

/** The sources that may start the news. */
export function startsOf({ sources, startChance }: Network): Start[] {
  return Array.from(sources, (node, at) => ({ node, chance: valueAt(startChance ?? 1, at) }))
    .filter(({ chance }) => chance > 0);
}

/** Marks the nodes that can be got to from `starts`, where each of `arcs` leads `from` → `to`. */
function reachable(
  nodes: number,
  starts: readonly number[],
  arcs: Int32Array,
  from: Int32Array,
  to: Int32Array,
): Uint8Array {
  const firstOut = new Int32Array(nodes).fill(-1), nextOut = new Int32Array(from.length);
  for (const arc of arcs) {
    nextOut[arc] = firstOut[from[arc]];
    firstOut[from[arc]] = arc;
  }
  const marked = new Uint8Array(nodes);
  for (const start of starts) marked[start] = 1;
  const queue = [...starts];
  for (const node of queue) {
    for (let arc = firstOut[node]; arc >= 0; arc = nextOut[arc]) {
      if (!marked[to[arc]]) queue.push(to[arc]);
      marked[to[arc]] = 1;
    }
  }
  return marked;
}
