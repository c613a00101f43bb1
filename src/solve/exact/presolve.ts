import { type Adjacency, tailsOf } from "../../graph/mod.ts";
import {
  depthsFrom,
  depthsToTargets,
  type Instance,
  type Network,
  startChanceAt,
  valueAt,
} from "../../model/mod.ts";
import { Actions, KINDS } from "../gates/mod.ts";

/** The arcs and nodes that matter under some plan in some world. Only the arcs are renumbered. */
export interface Presolved extends Adjacency {
  /** The network's number for each arc that is left. */
  readonly arcs: Int32Array;
  /** The nodes that are left, in rising order. */
  readonly nodes: readonly number[];
}

/**
 * Keeps what can lie on news's way from a source to a target. Dropping an arc leaves the chances of
 * the others as they are, under either diffusion. O(worlds × (nodes + arcs)).
 */
export function presolve(worlds: readonly Instance[]): Presolved {
  const { heads, weight } = worlds[0], tails = tailsOf(worlds[0]);
  const keepsArc = new Uint8Array(heads.length), keepsNode = new Uint8Array(weight.length);
  for (const world of worlds) {
    const starts = startsOf(world), actions = new Actions(world);
    // An arc into a sure source matters only if some action closes its start but not its way in.
    const needsNoTelling = ({ node, chance }: Start) =>
      chance === 1 &&
      KINDS.every((kind) => actions.suspension(kind, node) === actions.closingWayIn(kind, node));
    const deaf = new Set(starts.filter(needsNoTelling).map(({ node }) => node));
    const isOpen = (_tail: number, arc: number) =>
      valueAt(world.disbelief, arc) < 1 && !deaf.has(heads[arc]);
    const fromSources = depthsFrom(world, starts.map(({ node }) => node), isOpen);
    const toTargets = depthsToTargets(world, isOpen);
    const isBetween = (node: number) => fromSources[node] >= 0 && toTargets[node] >= 0;
    for (const node of weight.keys()) if (isBetween(node)) keepsNode[node] = 1;
    tails.forEach((tail, arc) => {
      if (isOpen(tail, arc) && isBetween(tail) && isBetween(heads[arc])) keepsArc[arc] = 1;
    });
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
export function startsOf(network: Network): Start[] {
  return Array.from(network.sources, (node, at) => ({ node, chance: startChanceAt(network, at) }))
    .filter(({ chance }) => chance > 0);
}
