/**
 * Model (1), solved over every scenario.
 *
 * Notation: arc e carries news with chance 1 − p^α if left alone, and (1 − p^α)(1 − p^ξ) if
 * blocked. Of the arcs between the sources and the targets, k are *tabled*: all whose belief is
 * uncertain, and perhaps others. Source s starts with chance c_s, and u sources are uncertain.
 *
 * Method: for each set of tabled arcs that carry nothing, the reach goes in a table of 2^k. Who
 * starts needs no enumeration: a node is reached with chance 1 − Π(1 − c_s), over the sources with
 * a path to it. Expected reach is linear in each arc's chance, so a 2 × 2 map along each of the k
 * bits turns the table into the expected reach of all 2^k ways to block those arcs. Other actions
 * (suspensions, throttles, and blocks on arcs that are always believed) are tried in every
 * affordable set, with a table each. Arcs that exclude each other take one more pass (table.ts).
 *
 * Complexity: O(2^k × (1 + u) × arcs) for each such set and outcome, where plan by plan would take
 * 3^k × 2^u or more.
 *
 * Source: the pass along each bit is Yates's algorithm.
 *
 * @module
 */
import {
  EMPTY_PLAN,
  type Instance,
  type Network,
  type Plan,
  PlannedNetwork,
} from "../../model/mod.ts";
import { ExhaustiveSearch } from "./search.ts";

/** Reaches closer than this fraction of the baseline differ only by rounding. */
export const ROUNDING = 1e-13;

/** The best plan, with expectations over all scenarios. */
export interface ExactSolution {
  /** Of the best plans, one with the fewest actions. */
  readonly plan: Plan;
  /** Expected reach under the plan. */
  readonly optimum: number;
  /** Expected reach with no plan. */
  readonly baseline: number;
  /** For each action, the expected reach that returns if it alone is dropped. */
  readonly regained: number[];
}

/** The true optimum. Throws as {@linkcode checkExactSize} does if the instance is too large. */
export function solveExact(instance: Instance): ExactSolution {
  const search = new ExhaustiveSearch([instance]);
  const [baseline] = search.reaches([]);
  const best = search.minimise((tables, index) => tables[0][index], ROUNDING * baseline);
  return { ...search.describe(best), baseline };
}

/** Any plan's expected reach over all scenarios. The limit on uncertain arcs is `solveExact`'s. */
export function exactReach(network: Network, plan: Plan = EMPTY_PLAN): number {
  return new ExhaustiveSearch([underPlan(network, plan)]).reaches([])[0];
}

/** An instance with nothing to spend, in which news spreads as it does under a plan. */
export function underPlan(network: Network, plan: Plan): Instance {
  const folded = new PlannedNetwork(network, plan).folded();
  const nothingToSpend = { edgeBudget: 0, sourceBudget: 0, accountBudget: 0 };
  return { ...folded, arcCost: 1, nodeCost: 1, ...nothingToSpend };
}
