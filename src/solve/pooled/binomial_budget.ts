/**
 * The binomial budget: only some of a plan's blocks bite in any one scenario.
 *
 * Notation. A block *bites* if its arc is live and blockable, which has chance q = (1 − disbelief)
 * × success, independently of the others. The budget buys B blocks, and T targets can be reached at
 * all.
 *
 * Method. A plan is fixed before the scenario is drawn, so its blocks that bite are no more likely
 * to exceed b than those of the B likeliest arcs are: call that chance δ. Find what is always
 * reached as if only b gates could be closed. The pieces then give a plan its true reach whenever
 * at most b bite, and never more than T. So their expected reach, less δ T, is at most the plan's
 * own.
 *
 * Complexity. O(arcs + B²), and a small solve for each b that is tried.
 *
 * @module
 */
import { depthsOf, EMPTY_PLAN, hasExclusiveArcs, STREAMS, valueAt } from "../../model/mod.ts";
import {
  type Actions,
  EDGE,
  highest,
  type Pieces,
  PieceWriter,
  type PriceList,
  ScenarioGraph,
  type ScenarioSource,
} from "../gates/mod.ts";
import { relaxGreedy } from "../large/mod.ts";
import type { Goal } from "../solution.ts";

/** The edge budget of the always-reached analysis, and the δ T that it takes off a bound. */
export interface BinomialBudget {
  readonly budget: number;
  readonly penalty: number;
}

/** The tail's chances take O(B²), so a larger budget is taken whole. */
const MOST_BLOCKS = 10_000;
/** The b that are tried have a δ from the negligible to the costly, each at least twice the one before. */
const LEAST_RISK = 1e-6, MOST_RISK = 0.06;
/** The pilot is solved once for each b, so it stops at so many nodes and arcs, or scenarios. */
const PILOT_SIZE = 400_000, PILOT_SCENARIOS = 1000;
/**
 * A small b also helps in scenarios too rare for the pilot to see. So the search starts at the
 * least b whose δ T is within this fraction of what can be prevented. The bound holds for any b, as
 * its own δ T is subtracted.
 */
const UNTESTED_PENALTY = 0.04;

/**
 * Reduces scenarios `first` up to `end` under a binomial budget, or as many as make pieces of
 * `size`.
 *
 * @param others The ids of actions that are to be candidates even if no scenario meets them.
 */
export function drawBatch(
  source: ScenarioSource,
  actions: PriceList,
  { budget }: BinomialBudget,
  { first, end, size }: Record<"first" | "end" | "size", number>,
  others?: readonly number[],
): Pieces {
  const writer = new PieceWriter(actions, end - first, {
    budgets: actions.budgets.with(EDGE, budget),
    kindOf: (id) => actions.kindOf(id),
    costOf: (id) => actions.costOf(id),
  });
  for (let k = first; k < end && writer.size < size; k++) writer.add(source.draw(k));
  writer.endWorld();
  return writer.finish(others);
}

/**
 * The b that leaves least to be prevented on a pilot's scenarios, δ T included. No part uses those
 * scenarios, so the choice is fixed before any that count are drawn.
 */
export function chooseBinomialBudget(
  actions: Actions,
  randomSeed: number,
  goal: Goal,
): BinomialBudget {
  const budgets = binomialBudgets(actions);
  if (budgets.length === 1) return budgets[0];
  const sample = { randomSeed, stream: STREAMS.pilot, first: 0, count: PILOT_SCENARIOS };
  const graph = new ScenarioGraph(actions.instance, sample, actions);
  let run = { first: 0, end: PILOT_SCENARIOS, size: PILOT_SIZE };
  const limits = new Map<BinomialBudget, number>();
  const limitOf = (binomial: BinomialBudget) => {
    if (limits.has(binomial)) return limits.get(binomial)!;
    const pieces = drawBatch(graph, actions, binomial, run);
    run = { first: 0, end: pieces.worlds[0].scenarios, size: Infinity };
    const { bound } = relaxGreedy(pieces, { ...goal, effort: 0.3 });
    limits.set(binomial, (pieces.baseline - bound) / run.end + binomial.penalty);
    return limits.get(binomial)!;
  };
  const allowed = UNTESTED_PENALTY * limitOf(budgets[budgets.length >> 1]);
  let at = budgets.findLastIndex(({ penalty }) => penalty <= allowed);
  while (
    at + 1 < budgets.length && !goal.clock.expired() &&
    limitOf(budgets[at]) > limitOf(budgets[at + 1])
  ) at++;
  return budgets[at];
}

/** The budgets that are worth trying, the largest first. The whole budget costs nothing. */
export function binomialBudgets(actions: Actions): BinomialBudget[] {
  const { instance, budgets: { [EDGE]: budget } } = actions;
  const { heads, weight, disbelief, success, arcCost, drawIds } = instance;
  const whole = { budget, penalty: 0 };
  // The proof counts blocks, and needs their draws to be independent.
  const costsOne = typeof arcCost === "number"
    ? arcCost === 1
    : arcCost.every((cost) => cost === 1);
  const areIndependent = !drawIds && !hasExclusiveArcs(instance);
  if (budget === 0 || budget > MOST_BLOCKS || !areIndependent || !costsOne) return [whole];
  const chanceOf = (arc: number) => (1 - valueAt(disbelief, arc)) * valueAt(success, arc);
  const likeliest = highest({ first: 0, end: heads.length }, budget, chanceOf).map(chanceOf);
  const tail = tailChances(likeliest);
  const counts: number[] = [];
  for (
    let count = likeliest.length - 1, risk = LEAST_RISK;
    count >= 0 && tail[count] <= MOST_RISK;
    count--
  ) {
    if (tail[count] < risk) continue;
    counts.push(count);
    risk = 2 * tail[count];
  }
  if (counts.length === 0) return [whole];
  const targets = depthsOf(instance, EMPTY_PLAN)
    .reduce((sum, depth, node) => depth < 0 ? sum : sum + weight[node], 0);
  return [whole, ...counts.map((count) => ({ budget: count, penalty: tail[count] * targets }))];
}

/** For each b, the chance that more than b of some independent events happen. */
export function tailChances(chances: readonly number[]): Float64Array {
  const above = new Float64Array(chances.length + 1);
  chances.forEach((chance, seen) => {
    for (let b = seen; b >= 0; b--) above[b] += chance * ((b > 0 ? above[b - 1] : 1) - above[b]);
  });
  return above;
}
