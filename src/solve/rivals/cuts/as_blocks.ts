/**
 * The actions of one kind as the blocks of another network, so that cuts need know only arcs.
 *
 * For the kinds that act on nodes, the network gets one source, with an arc to each real one, and
 * each node v is split in two: news enters v and leaves from v + nodes. An action on the node is a
 * block on the arc between the two, or under `silence` on the arc from the new source. A throttle
 * is taken to work for certain, unless it can stop none of the node's arcs.
 *
 * @module
 */
import {
  type Instance,
  type Plan,
  PlannedNetwork,
  startChanceAt,
  valueAt,
} from "../../../model/mod.ts";
import { type Actions, EDGE, type Kind, NO_ACTION } from "../../gates/mod.ts";

/** A network in which only arcs can be blocked, and whose chances allow for the plan so far. */
export interface BlockModel {
  readonly instance: Instance;
  /** The chance that news reaches each of its nodes. */
  readonly exposure: Float64Array;
  /** The id of the action that blocking one of its arcs stands for. */
  idOf(arc: number): number;
}

/** What is left to block under a plan's actions on nodes. Its arcs are the network's own. */
export function arcsAsBlocks(
  whole: Instance,
  actions: Actions,
  exposure: Float64Array,
  plan: Plan,
): BlockModel {
  const { offsets, heads } = whole, planned = new PlannedNetwork(whole, { ...plan, blocked: [] });
  const success = new Float64Array(heads.length);
  for (let node = 0; node + 1 < offsets.length; node++) {
    if (planned.closesWayOut(node)) continue;
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
      if (actions.block(arc, node) !== NO_ACTION) success[arc] = valueAt(whole.success, arc);
    }
  }
  const sources = planned.starters((chance) => chance > 0);
  return {
    instance: blocksOnly(actions, EDGE, { ...whole, ...planned.folded(), success, sources }),
    exposure: exposure.map((chance, node) => planned.closesStart(node) ? 0 : chance),
    idOf: (arc) => arc,
  };
}

/** The split network of a kind that acts on nodes, with no other action taken. */
export function nodesAsBlocks(
  whole: Instance,
  actions: Actions,
  exposure: Float64Array,
  kind: Kind,
): BlockModel {
  const { sources } = whole;
  const nodes = exposure.length, arcs = nodes + whole.heads.length + sources.length;
  const offsets = new Int32Array(2 * nodes + 2), weight = new Int32Array(2 * nodes + 1);
  const [heads, ids] = [new Int32Array(arcs), new Int32Array(arcs).fill(NO_ACTION)];
  const disbelief = new Float64Array(arcs);
  for (let node = 0; node < nodes; node++) {
    const [first, end] = [whole.offsets[node], whole.offsets[node + 1]];
    const removal = actions.closingWayIn(kind, node);
    offsets[node] = node;
    offsets[nodes + node] = nodes + first;
    heads[node] = nodes + node;
    ids[node] = removal;
    weight[removal === NO_ACTION ? node : nodes + node] = whole.weight[node];
    const throttle = actions.throttle(node) === actions.onNode(kind, node)
      ? actions.throttle(node)
      : NO_ACTION;
    for (let arc = first; arc < end; arc++) {
      heads[nodes + arc] = whole.heads[arc];
      disbelief[nodes + arc] = valueAt(whole.disbelief, arc);
      if (throttle !== NO_ACTION && valueAt(whole.success, arc) > 0) ids[node] = throttle;
    }
  }
  const firstStart = offsets[2 * nodes] = arcs - sources.length;
  offsets[2 * nodes + 1] = arcs;
  sources.forEach((source, place) => {
    heads[firstStart + place] = source;
    disbelief[firstStart + place] = 1 - startChanceAt(whole, place);
    if (actions.closingWayIn(kind, source) !== NO_ACTION) return;
    ids[firstStart + place] = actions.suspension(kind, source);
  });
  const instance = blocksOnly(actions, kind, {
    offsets,
    heads,
    weight,
    disbelief,
    success: Float64Array.from(ids, (id) => Number(id !== NO_ACTION)),
    arcCost: ids.map((id) => id === NO_ACTION ? 1 : actions.costOf(id)),
    sources: Int32Array.of(2 * nodes),
  });
  const split = Float64Array.from(weight, (_, node) => exposure[node % nodes]);
  return { instance, exposure: split, idOf: (arc) => ids[arc] };
}

function blocksOnly(
  actions: Actions,
  kind: Kind,
  network: Pick<
    Instance,
    "offsets" | "heads" | "weight" | "sources" | "disbelief" | "success" | "arcCost"
  >,
): Instance {
  const { offsets, heads, weight, sources, disbelief, success, arcCost } = network;
  return {
    ...{ offsets, heads, weight, sources, disbelief, success, arcCost },
    nodeCost: new Int32Array(weight.length).fill(1),
    suspension: "remove",
    edgeBudget: actions.budgets[kind],
    sourceBudget: 0,
  };
}
