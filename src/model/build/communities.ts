import { communityGraph, type Graph, type Partition } from "../../graph/mod.ts";
import { valueAt, type Values } from "../values.ts";
import type { Model } from "./users.ts";

/**
 * How the user arcs between two communities are drawn. `tied`: they have one draw, as in the
 * paper. `independent`: each has its own, and news crosses if any of them carries it.
 */
export type Coupling = "tied" | "independent";

/** Model (6), with the way back to the users. */
export interface CommunityModel extends Model {
  /** For each user arc, the community arc that it belongs to, or −1 inside a community. */
  readonly arcOf: Int32Array;
  /** Whether tied arcs had unequal probabilities, so that their mean stands for them. */
  readonly averaged: boolean;
}

type Bundles = ReturnType<typeof communityGraph>;

/** A grid builds many models on one partition, and a partition belongs to one graph. */
const bundlesByPartition = new WeakMap<Partition, Bundles>();

/** Contracts a user model to its communities (section 4). O(arcs). */
export function communityModel(
  graph: Graph,
  users: Model,
  partition: Partition,
  coupling: Coupling,
): CommunityModel {
  const bundles = bundlesByPartition.get(partition) ?? communityGraph(graph, partition);
  bundlesByPartition.set(partition, bundles);
  const { communityOf, sizes } = partition;
  const weight = new Int32Array(sizes.length);
  users.weight.forEach((targets, user) => weight[communityOf[user]] += targets);
  return {
    ...bundles,
    ...(coupling === "tied" ? tied(users, bundles) : independent(users, bundles)),
    weight,
    sources: Int32Array.from(new Set(users.sources.map((user) => communityOf[user]))).sort(),
    suspension: users.suspension,
    nodeCost: sizes,
    // Named draws let the audit give each user arc the fate of its community arc.
    drawIds: bundles.heads.map((_, arc) => arc),
  };
}

type Chances = Pick<CommunityModel, "disbelief" | "success" | "averaged">;

function tied(users: Model, bundles: Bundles): Chances {
  const disbelief = meanByBundle(users.disbelief, bundles);
  const success = meanByBundle(users.success, bundles);
  return {
    disbelief: disbelief.means,
    success: success.means,
    averaged: disbelief.unequal || success.unequal,
  };
}

/** Sums differences from each bundle's first value, so that equal values come back exactly. */
function meanByBundle(
  values: Values,
  { arcOf, arcCost }: Bundles,
): { means: Float64Array; unequal: boolean } {
  const first = new Float64Array(arcCost.length).fill(-1);
  const excess = new Float64Array(arcCost.length);
  let unequal = false;
  for (let arc = 0; arc < arcOf.length; arc++) {
    const bundle = arcOf[arc];
    if (bundle < 0) continue;
    const value = valueAt(values, arc);
    if (first[bundle] < 0) first[bundle] = value;
    unequal ||= value !== first[bundle];
    excess[bundle] += value - first[bundle];
  }
  return { means: first.map((value, bundle) => value + excess[bundle] / arcCost[bundle]), unequal };
}

/**
 * News fails to cross a bundle with chance p^α = Π p_e^α, and fails to cross a blocked one with
 * chance Π (1 − (1 − p_e^α)(1 − p_e^ξ)). p^ξ is whatever makes one arc behave in the same way.
 */
function independent(users: Model, { arcOf, arcCost }: Bundles): Chances {
  const disbelief = new Float64Array(arcCost.length).fill(1);
  const stopped = new Float64Array(arcCost.length).fill(1);
  for (let arc = 0; arc < arcOf.length; arc++) {
    const bundle = arcOf[arc];
    if (bundle < 0) continue;
    disbelief[bundle] *= valueAt(users.disbelief, arc);
    stopped[bundle] *= 1 - (1 - valueAt(users.disbelief, arc)) * (1 - valueAt(users.success, arc));
  }
  const success = disbelief.map((doubt, bundle) =>
    doubt === 1 ? 0 : Math.max(0, (stopped[bundle] - doubt) / (1 - doubt))
  );
  return { disbelief, success, averaged: false };
}
