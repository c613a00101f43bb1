/**
 * Dropping the actions that change nothing in any scenario, sampled or not. A solver takes all that
 * a generous budget buys, and nobody should be told to block an arc or suspend a user for no
 * reason.
 *
 * Method. Two tests, one after the other. First, news must be able to get to the action under the
 * plan. Second, the action must be able to work, and news must be able to go on from it to a
 * target, under the actions that passed the first test. That path does not count if it enters a
 * node that has the news anyway: one that is reached in every scenario, or one that news had to
 * pass through to get to the arc into it (a *dominator* of the arc's tail).
 *
 * Complexity. O(arcs).
 *
 * @module
 */
import { tailOf } from "../../graph/mod.ts";
import {
  depthsFrom,
  depthsOf,
  depthsToTargets,
  type Instance,
  type Plan,
  PlannedNetwork,
  planOf,
  startChanceAt,
  valueAt,
} from "../../model/mod.ts";
import { Dominators, NO_ACTION } from "../gates/mod.ts";

/** In a network of more arcs, a target is taken to lie beyond every node, which saves memory. */
const MOST_ARCS = 4_000_000;

/** The plan without the actions that are idle in all of these worlds. Its reach is the same. */
export function withoutIdleActions(worlds: readonly Instance[], plan: Plan): Plan {
  const kept = worlds.map((world) => leadingToTargets(world, metByNews(world, plan)));
  return planOf(
    kept.flatMap(({ blocked }) => blocked),
    kept.flatMap(({ suspended }) => suspended),
    kept.flatMap(({ throttled = [] }) => throttled),
  );
}

/** The actions that news can get to under the plan. */
function metByNews(instance: Instance, plan: Plan): Plan {
  const { offsets, heads, sources } = instance;
  const planned = new PlannedNetwork(instance, plan);
  const depths = depthsOf(instance, plan);
  // The nodes that might start the news or, where a suspension could stop that, be told it.
  const met = new Uint8Array(depths.length);
  sources.forEach((node, place) => met[node] = Number(startChanceAt(instance, place) > 0));
  if (plan.suspended.some((node) => met[node] === 0 && planned.closesWayIn(node))) {
    for (let node = 0; node < depths.length; node++) {
      for (let arc = offsets[node]; arc < offsets[node + 1] && depths[node] >= 0; arc++) {
        if (met[heads[arc]] === 0 && planned.crosses(node, arc) > 0) met[heads[arc]] = 1;
      }
    }
  }
  return {
    blocked: plan.blocked.filter((arc) => {
      const tail = tailOf(instance, arc);
      return depths[tail] >= 0 && !planned.closesWayOut(tail);
    }),
    suspended: plan.suspended.filter((node) => met[node] === 1),
    throttled: plan.throttled?.filter((node) => depths[node] >= 0),
  };
}

/** The actions that can keep news from a target. */
function leadingToTargets(instance: Instance, plan: Plan): Plan {
  const { offsets, heads } = instance, planned = new PlannedNetwork(instance, plan);
  const sureStarters = planned.starters((chance) => chance === 1);
  const sure = depthsFrom(instance, sureStarters, (tail, arc) => planned.alwaysCarries(tail, arc));
  const tree = heads.length <= MOST_ARCS ? dominatorsOf(instance) : undefined;
  // Whether an arc might be the first to bring the news to its head.
  const mayTellFirst = (tail: number, head: number) =>
    sure[head] < 0 && !tree?.dominates(tree.rankOf[head + 1], tree.rankOf[tail + 1]);
  const toTargets = tree && depthsToTargets(
    instance,
    (tail, arc) => planned.carries(tail, arc) > 0 && mayTellFirst(tail, heads[arc]),
  );
  const leads = (node: number) => sure[node] < 0 && (!toTargets || toTargets[node] >= 0);
  const stops = (arc: number, tail: number) =>
    planned.isWorthClosing(arc) && leads(heads[arc]) && mayTellFirst(tail, heads[arc]);
  const stopsAny = (node: number) => {
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) if (stops(arc, node)) return true;
    return false;
  };
  return {
    blocked: plan.blocked.filter((arc) => stops(arc, tailOf(instance, arc))),
    suspended: plan.suspended.filter(leads),
    throttled: plan.throttled?.filter(stopsAny),
  };
}

/** The dominator tree of the arcs that can be believed. Its root is 0, and node v is its v + 1. */
function dominatorsOf({ offsets, heads, disbelief, sources }: Instance): Dominators {
  const [nodes, arcs] = [offsets.length, sources.length + heads.length];
  const graph = {
    weight: new Int32Array(nodes),
    offsets: new Int32Array(nodes + 1),
    heads: new Int32Array(arcs),
    gates: new Int32Array(arcs).fill(NO_ACTION),
  };
  offsets.forEach((offset, node) => graph.offsets[node + 1] = sources.length + offset);
  sources.forEach((source, place) => graph.heads[place] = source + 1);
  heads.forEach((head, arc) => {
    graph.heads[sources.length + arc] = head + 1;
    if (valueAt(disbelief, arc) === 1) graph.gates[sources.length + arc] = 0;
  });
  // Gate 0 is on the arcs that are never believed, and is closed.
  const tree = new Dominators(graph, { nodes, arcs });
  tree.analyse(0, nodes, Uint8Array.of(1));
  return tree;
}
