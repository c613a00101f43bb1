/**
 * A plan's prefixes as plans for smaller budgets, and how far from the best each may be.
 *
 * Method. The actions are ordered on one sample (order.ts). On another, a flow bounds what any plan
 * prevents (bound.ts), and the prefixes are scored. No prefix was fitted to that sample, so on
 * average the difference is at least the prefix's true shortfall. It is also far steadier than
 * either figure, as both have the same luck.
 *
 * Source. Mak, Morton and Wood (1999).
 *
 * @module
 */
import { runningTotals } from "../../common/mod.ts";
import { type Instance, type Plan, preventedInTurn, type Sample } from "../../model/mod.ts";
import { Clock } from "../clock.ts";
import { Actions, KINDS, ScenarioGraph } from "../gates/mod.ts";
import { boundBudgets } from "./bound.ts";
import { orderOf } from "./order.ts";

/** Every budget up to this has a point, and up to as many more are evenly spaced beyond it. */
const POINTS = 100;
/** By kind. */
const BUDGETS = ["edgeBudget", "sourceBudget", "accountBudget"] as const;

/** All of a curve but its score on the final sample. */
export interface Curve {
  /** The places of the plan's actions, the best buy first. */
  readonly order: readonly number[];
  /** Rising. The last is the instance's own budget or, if that is unlimited, the plan's cost. */
  readonly budgets: readonly number[];
  /** For each budget, how many of `order` it buys. */
  readonly bought: readonly number[];
  /** For each budget, how much more than those any plan within it could prevent. */
  readonly gaps: readonly number[];
  /** Whether the deadline cut it short. */
  readonly late: boolean;
}

/**
 * The curve of a plan for an instance that has one budget. Deterministic, unless it is `late`.
 *
 * @param samples They must have no draw in common. That for the `bound` is held in memory.
 */
export function curveOf(
  instance: Instance,
  plan: Plan,
  samples: Readonly<Record<"order" | "bound", Sample>>,
  deadline = Infinity,
): Curve {
  const clock = new Clock(deadline), prices = new Actions(instance);
  const kind = KINDS.find((kind) => instance[BUDGETS[kind]])!, own = instance[BUDGETS[kind]]!;
  const taken = prices.fromPlan(plan), costs = taken.map((id) => prices.costOf(id));
  const order = orderOf(instance, plan, costs, samples.order, clock);
  const spent = runningTotals(order.map((place) => costs[place]));
  const budgets = budgetsUpTo(own < Infinity ? own : spent[order.length]);
  const bought = budgets.map((budget) => spent.findLastIndex((cost) => cost <= budget));

  const actions = new Actions({ ...instance, [BUDGETS[kind]]: budgets.at(-1) });
  const source = new ScenarioGraph(instance, samples.bound, actions);
  const ids = order.map((place) => taken[place]);
  const { scenarios: count, most } = boundBudgets(actions, source, { kind, ids, budgets }, clock);
  const prevented = runningTotals(
    preventedInTurn(instance, plan, { ...samples.bound, count }, order),
  );
  const gaps = most.map((most, at) => (most - prevented[bought[at]]) / count);
  return { order, budgets, bought, gaps, late: clock.late };
}

/** The budgets of a curve, rising. */
export function budgetsUpTo(last: number): number[] {
  const beyond: number[] = [];
  for (let budget = last; budget > POINTS; budget -= Math.ceil(last / POINTS)) {
    beyond.unshift(budget);
  }
  return [
    ...Array.from({ length: Math.min(POINTS, Math.max(1, last)) }, (_, i) => i + 1),
    ...beyond,
  ];
}
