/**
 * Dropping the actions that change nothing in any scenario, sampled or not. A solver takes all that
 * a generous budget buys, and nobody should be told to block an arc or suspend a user for no reason.
 *
 * Method. An action stays if news can get to it under the plan, if it can work, and if a target can
 * lie beyond it. The way to that target must be open under the actions that passed the first test,
 * and must not lead through a node that has the news in any case: one that is reached in every
 * scenario, or that dominates the place where the way turns to it.
 *
 * Complexity. O(arcs).
 *
 * @module
 */
import { tailOf, tailsOf } from "../../graph/mod.ts";
import { type Instance, type Plan, planOf, valueAt } from "../../model/mod.ts";
import { Dominators, groupBy, NO_ACTION } from "../gates/mod.ts";
import { Closures, depthsOf, startChanceAt } from "./distances.ts";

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
  const { offsets, heads, sources, suspension } = instance;
  const closures = new Closures(instance, plan);
  const depths = depthsOf(instance, plan);
  const met = new Uint8Array(depths.length);
  sources.forEach((node, place) => met[node] = Number(startChanceAt(instance, place) > 0));
  if (suspension === "remove" && plan.suspended.some((node) => met[node] === 0)) {
    for (let node = 0; node < depths.length; node++) {
      for (let arc = offsets[node]; arc < offsets[node + 1] && depths[node] >= 0; arc++) {
        if (met[heads[arc]] === 0 && closures.mayCarry(arc, node)) met[heads[arc]] = 1;
      }
    }
  }
  return {
    blocked: plan.blocked.filter((arc) => {
      const tail = tailOf(instance, arc);
      return depths[tail] >= 0 && !closures.throttled.has(tail);
    }),
    suspended: plan.suspended.filter((node) => met[node] === 1),
    throttled: plan.throttled?.filter((node) => depths[node] >= 0),
  };
}

/** The actions that can keep news from a target. */
function leadingToTargets(instance: Instance, plan: Plan): Plan {
  const { offsets, heads, disbelief, success } = instance;
  const closures = new Closures(instance, plan);
  const certain = certainlyReached(instance, closures);
  const beyond = heads.length <= MOST_ARCS ? lookBeyond(instance, closures, certain) : undefined;
  const leads = (node: number) => !certain.has(node) && beyond?.leads[node] !== 0;
  const stops = (arc: number, tail: number) =>
    valueAt(disbelief, arc) < 1 && valueAt(success, arc) > 0 && !closures.removes(heads[arc]) &&
    leads(heads[arc]) && !beyond?.turnsBack(tail, heads[arc]);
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

/** The nodes that news reaches in every scenario under the plan. */
function certainlyReached(instance: Instance, closures: Closures): Set<number> {
  const { offsets, heads, disbelief, success } = instance;
  const certain = new Set(closures.starters((chance) => chance === 1));
  for (const node of certain) {
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
      if (valueAt(disbelief, arc) > 0 || closures.removes(heads[arc])) continue;
      if (valueAt(success, arc) === 0 || !closures.covers(arc, node)) certain.add(heads[arc]);
    }
  }
  return certain;
}

interface Beyond {
  /** 1 for each node from which news may get to a target that it would not reach otherwise. */
  readonly leads: Uint8Array;
  /** Whether news cannot get to an arc's tail but through its head. */
  turnsBack(tail: number, head: number): boolean;
}

function lookBeyond(instance: Instance, closures: Closures, certain: Set<number>): Beyond {
  const { heads, weight } = instance;
  const tree = dominatorsOf(instance);
  const turnsBack = (tail: number, head: number) =>
    tree.dominates(tree.rankOf[head + 1], tree.rankOf[tail + 1]);
  const tails = tailsOf(instance);
  const { offsets, places } = groupBy(heads, weight.length);
  const leads = new Uint8Array(weight.length);
  const queue: number[] = [];
  weight.forEach((targets, node) => leads[node] = Number(targets > 0 && queue.push(node) > 0));
  for (const node of queue) {
    if (certain.has(node) || closures.removes(node)) continue;
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      const arc = places[at], tail = tails[arc];
      if (leads[tail] === 1 || !closures.mayCarry(arc, tail) || turnsBack(tail, node)) continue;
      leads[tail] = 1;
      queue.push(tail);
    }
  }
  return { leads, turnsBack };
}

/** The dominator tree of the arcs that can be believed. Node v is its node v + 1. */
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
  const tree = new Dominators(graph, { nodes, arcs });
  tree.analyse(0, nodes, Uint8Array.of(1));
  return tree;
}
