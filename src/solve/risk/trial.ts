/**
 * One trial of a risk measure, such as CVaR.
 *
 * Notation: R_k(x) is plan x's reach in scenario k. Its CVaR is the largest mean of w_k R_k(x), over
 * all weights from 0 to 1 / tail whose mean is 1. So for any such weights, a bound on every plan's
 * weighted mean is a bound on every plan's CVaR.
 *
 * Method: the weights come from a game against the plans met so far. One side picks the scenarios
 * that are worst for the plans played, the other the plan that does best in the scenarios picked, and
 * a scenario weighs as often as it was picked. The trial solver then takes the weighted scenarios,
 * and its plan joins the game. That is done three times, on ever more of the sample.
 *
 * A lottery among plans could meet such a bound, and no single plan need come near it. So where
 * there are few plans, all are scored instead.
 *
 * Complexity: about one and a half times that of a trial on the scenarios that have weight, and of scoring the rest.
 *
 * Source: Brown's fictitious play, on the dual form of a coherent risk measure.
 *
 * @module
 */
import {
  EMPTY_PLAN,
  type Instance,
  type Plan,
  reachByScenario,
  type Sample,
} from "../../model/mod.ts";
import { drawTrial } from "../gates/mod.ts";
import { everyPlan } from "../robust/mod.ts";
import type { Solution } from "../solution.ts";
import { withoutIdleActions } from "../structure/mod.ts";
import { solveWeighted, type TrialOptions } from "../trial.ts";
import { byRisk, rate, type RiskMeasure } from "./measure.ts";

/** The solves before the last take these fractions of the sample, and this of the effort. */
const WARM_UPS = [1 / 8, 1 / 4], WARM_UP_EFFORT = 1 / 4;
/** The turns of a game, and so the most times that a scenario counts. */
const TURNS = 12;
/** Plans are listed only on a network of so few arcs, and scored only this many times in all. */
const FEW_ARCS = 512, MOST_SCORES = 2 ** 23;
/** Scoring them all may leave out some of the sample, if it keeps this fraction. */
const LEAST_KEPT = 1 / 16;

/** A trial's answer. `bound` is on the measure, on the trial's own sample. */
export type RiskSolution = Pick<Solution, "plan" | "bound" | "status">;

/**
 * A plan for a risk measure, and a proven bound on that measure for every plan. Deterministic.
 *
 * @param start An affordable plan, such as that for the mean. The answer may be worse.
 */
export async function solveRiskTrial(
  instance: Instance,
  sample: Sample,
  measure: RiskMeasure,
  start: Plan,
  options: TrialOptions,
): Promise<RiskSolution> {
  const best = bestOfAll(instance, sample, measure);
  if (best) return best;
  const met = [start];
  for (const fraction of WARM_UPS) {
    const part = { ...sample, count: Math.ceil(fraction * sample.count) };
    const quick = { ...options, effort: WARM_UP_EFFORT * options.effort };
    met.push((await solveAgainst(instance, part, measure, met, quick)).plan);
  }
  return await solveAgainst(instance, sample, measure, met, options);
}

async function solveAgainst(
  instance: Instance,
  sample: Sample,
  measure: RiskMeasure,
  plans: readonly Plan[],
  options: TrialOptions,
): Promise<RiskSolution> {
  const [unplanned, ...reaches] = reachByScenario(instance, [EMPTY_PLAN, ...plans], sample);
  const { multiples, leader } = play(measure, unplanned, reaches);
  const trial = drawTrial([{ instance, sample, multiples }], options.deadline);
  const starts = [plans[leader]];
  const { plan, bound, status } = await solveWeighted(trial, [1], {
    ...options,
    starts,
    rivals: false,
  });
  // The solver's mean is over the scenarios that it drew. Any that it had no time for count as 0.
  const scale = trial.pieces.worlds[0].scenarios / multiples.reduce((a, b) => a + b, 0);
  return { plan, bound: scale * bound, status };
}

/** How often each scenario was picked, and the plan that does best under those weights. */
function play(
  measure: RiskMeasure,
  unplanned: Int32Array,
  reaches: readonly Int32Array[],
): { multiples: Uint8Array; leader: number } {
  const lowest = (values: number[]) => values.indexOf(Math.min(...values));
  // The reach with no plan counts once, since it shows where a plan not yet met could do badly.
  const badness = Float64Array.from(unplanned), multiples = new Uint8Array(unplanned.length);
  const totals = reaches.map(() => 0);
  let leader = lowest(reaches.map((own) => measure.of(own)));
  for (let turn = 0; turn < TURNS; turn++) {
    reaches[leader].forEach((reach, k) => badness[k] += reach);
    for (const k of measure.worst(badness)) {
      multiples[k]++;
      reaches.forEach((own, plan) => totals[plan] += own[k]);
    }
    leader = lowest(totals);
  }
  return { multiples, leader };
}

/** The optimum of a sample, or of its first scenarios. Undefined if there are too many plans. */
function bestOfAll(
  instance: Instance,
  whole: Sample,
  measure: RiskMeasure,
): RiskSolution | undefined {
  if (instance.heads.length > FEW_ARCS) return;
  // A Latin sample of another size has other draws, and these may meet other actions.
  const plain = { ...whole, sampling: "plain" } as const;
  const { actions, pieces } = drawTrial([{ instance, sample: plain }]);
  const plans = everyPlan(actions, [...pieces.ids]);
  const count = Math.min(whole.count, Math.floor(MOST_SCORES / plans.length));
  if (plans.length === 0 || count < LEAST_KEPT * whole.count) return;
  const [{ plan, risk }] = rate(instance, plans, { ...plain, count }, measure).sort(byRisk);
  return { plan: withoutIdleActions([instance], plan), bound: risk, status: "closed" };
}
