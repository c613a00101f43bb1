/** Plans made by counting arcs. @module */
import { groupBy } from "../../common/mod.ts";
import {
  depthsOf,
  type Instance,
  type Plan,
  PlannedNetwork,
  startChanceAt,
  valueAt,
} from "../../model/mod.ts";
import {
  ACCOUNT,
  type Actions,
  EDGE,
  highest,
  type Kind,
  NO_ACTION,
  pack,
  SOURCE,
} from "../gates/mod.ts";

/** A ranking keeps this many actions for each unit of budget, since some may not fit. */
const TRIED = 4;

/**
 * Suspends the sources with most arcs, and acts on the accounts with most arcs. Then blocks the
 * arcs nearest the sources that are left. Of equally near arcs, those into nodes with most arcs go
 * first.
 */
export function byDegree(instance: Instance, actions: Actions): number[] {
  const ids = nodesByDegree(instance, actions, [SOURCE, ACCOUNT]);
  if (actions.budgets[EDGE] === 0) return ids;
  const layers = usefulArcs(instance, actions, actions.toPlan(ids));
  return [...ids, ...arcsByDegree(instance, layers)];
}

/** For each of some kinds in turn, the actions on the nodes that have most arcs for their cost. */
export function nodesByDegree(
  instance: Instance,
  actions: Actions,
  kinds: readonly Kind[],
): number[] {
  const { offsets, arcCost, sources } = instance;
  const arcsOut = (node: number) => {
    if (typeof arcCost === "number") return arcCost * (offsets[node + 1] - offsets[node]);
    let arcs = 0;
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) arcs += valueAt(arcCost, arc);
    return arcs;
  };
  const ids: number[] = [];
  for (const kind of kinds) {
    const budget = actions.budgets[kind];
    if (budget === 0) continue;
    const useful = usefulNodes(instance, actions, kind, actions.toPlan(ids));
    const chances = new Float64Array(offsets.length).fill(1);
    if (kind === SOURCE) sources.forEach((node, at) => chances[node] = startChanceAt(instance, at));
    const ranked = highest({ first: 0, end: useful.length }, TRIED * budget, (at) => {
      const node = actions.subjectOf(useful[at]);
      // `highest` drops a score of 0, and a node with no arcs may itself be a target.
      return (arcsOut(node) || 0.5) * chances[node] / actions.costOf(useful[at]);
    });
    for (const at of pack(ranked, budget, (at) => actions.costOf(useful[at]))) ids.push(useful[at]);
  }
  return ids;
}

/** The arcs that the edge budget buys, layer by layer, those into well-linked nodes first. */
function arcsByDegree(instance: Instance, layers: Iterable<ArrayLike<number>>): number[] {
  const { offsets, heads, arcCost, edgeBudget } = instance;
  const score = (arc: number) =>
    (offsets[heads[arc] + 1] - offsets[heads[arc]] || 1e-9) / valueAt(arcCost, arc);
  function* ranked() {
    for (const layer of layers) {
      const count = Math.min(layer.length, Math.ceil(TRIED * edgeBudget));
      const best = highest({ first: 0, end: layer.length }, count, (at) => score(layer[at]));
      for (const at of best) yield layer[at];
    }
  }
  return pack(ranked(), edgeBudget, (arc) => valueAt(arcCost, arc));
}

/** A kind's actions on the nodes that news can get to under a plan, where they do something. */
export function usefulNodes(
  instance: Instance,
  actions: Actions,
  kind: Kind,
  plan: Plan,
): number[] {
  const { offsets } = instance;
  const ids: number[] = [];
  depthsOf(instance, plan).forEach((depth, node) => {
    const id = depth < 0 ? NO_ACTION : actions.onNode(kind, node);
    if (id === NO_ACTION) return;
    const isUseful = id === actions.throttle(node)
      ? offsets[node + 1] > offsets[node]
      : depth === 0 || id === actions.closingWayIn(kind, node);
    if (isUseful) ids.push(id);
  });
  return ids;
}

/** The arcs that news can cross under a plan and a block can stop, by distance from the sources. */
export function* usefulArcs(
  instance: Instance,
  actions: Actions,
  plan: Plan,
): Generator<Int32Array> {
  const { offsets, heads } = instance;
  const planned = new PlannedNetwork(instance, plan);
  const depths = depthsOf(instance, plan);
  const layers = groupBy(depths, depths.reduce((most, depth) => Math.max(most, depth + 1), 0));
  // No block can keep the news from a source that is sure to start it.
  for (const node of planned.starters((chance) => chance === 1)) depths[node] = -1;
  for (let depth = 0; depth + 1 < layers.offsets.length; depth++) {
    const tails = layers.places.subarray(layers.offsets[depth], layers.offsets[depth + 1]);
    const arcs = new Int32Array(tails.reduce((sum, n) => sum + offsets[n + 1] - offsets[n], 0));
    let count = 0;
    for (const tail of tails) {
      if (planned.closesWayOut(tail)) continue;
      for (let arc = offsets[tail]; arc < offsets[tail + 1]; arc++) {
        if (depths[heads[arc]] < 0 || actions.block(arc, tail) === NO_ACTION) continue;
        if (planned.isWorthClosing(arc)) arcs[count++] = arc;
      }
    }
    yield arcs.subarray(0, count);
  }
}
